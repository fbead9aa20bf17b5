"""Items arriving one by one: the game that threshold policies and the online optimum share."""

from prophet_exact.engines.arrival.general import SET_INDUCTION

METHODS = (SET_INDUCTION,)
