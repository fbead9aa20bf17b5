"""`make statements` runs this, to write the generated part of Statements.v again."""

from prophet_exact.problem.errors import InputError
from prophet_exact.reports.files import write_atomically
from prophet_exact.symbolic.catalogue.coq.development import statements_file
from prophet_exact.symbolic.catalogue.coq.statements import with_current_tables

if __name__ == "__main__":
    try:
        path = statements_file()
        write_atomically(path, with_current_tables(path.read_text("utf-8")))
    except InputError as error:
        raise SystemExit(str(error)) from None
