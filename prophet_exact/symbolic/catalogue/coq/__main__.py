"""`make statements` runs this, to write the generated part of Statements.v, and cited.txt."""

from prophet_exact.problem.errors import InputError
from prophet_exact.reports.files import write_atomically
from prophet_exact.symbolic.catalogue.coq.citations import cited_theorems
from prophet_exact.symbolic.catalogue.coq.development import MANUAL, statements_file
from prophet_exact.symbolic.catalogue.coq.statements import with_current_tables

if __name__ == "__main__":
    try:
        path = statements_file()
        write_atomically(path, with_current_tables(path.read_text("utf-8")))
        write_atomically(path.with_name("cited.txt"), cited_theorems(MANUAL))
    except InputError as error:
        raise SystemExit(str(error)) from None
