"""The flag `--certificate`."""

from dataclasses import dataclass
from typing import Annotated, Any

from typer import Option


@dataclass(frozen=True)
class CertificateOption:
    certificate: Annotated[
        str | None, Option(metavar="FILE", help="Write a certificate that `verify` rechecks.")
    ] = None

    def write(self, result: Any) -> None:
        if self.certificate is not None:
            from prophet_exact.certificates import write_certificate

            write_certificate(result, self.certificate)
