"""Items arriving one by one: the game that threshold policies and the online optimum share."""

from prophet_exact.engines.arrival.flow import FORWARD_FLOW
from prophet_exact.engines.arrival.loads import LOAD_INDUCTION
from prophet_exact.engines.arrival.orders import SET_INDUCTION, TOTALS_INDUCTION

METHODS = (LOAD_INDUCTION, FORWARD_FLOW, TOTALS_INDUCTION, SET_INDUCTION)
