"""A choice model's conditions, for all n or up to n."""
