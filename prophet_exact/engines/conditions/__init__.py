"""The paper's conditions on one instance."""
