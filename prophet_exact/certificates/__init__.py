"""Writing a result as a certificate, and rechecking one with the independent checker."""

from prophet_exact.certificates.verifying import verify
from prophet_exact.certificates.writing import write_certificate
from prophet_exact.checker import Verification

__all__ = ["Verification", "verify", "write_certificate"]
