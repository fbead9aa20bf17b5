"""The tie to the Coq development in proofs/coq: its generated statements, and its check."""
