"""The flag `--certificate`."""

from dataclasses import dataclass
from typing import Annotated, Any

from typer import Option

from prophet_exact.cli.destinations import write_output


@dataclass(frozen=True)
class CertificateOption:
    certificate: Annotated[
        str | None,
        Option(metavar="FILE", help="Write a certificate that `verify` rechecks; - prints it."),
    ] = None

    def write(self, result: Any) -> None:
        if self.certificate is not None:
            from prophet_exact.certificates.writing import certificate_text

            write_output(self.certificate, certificate_text(result))
