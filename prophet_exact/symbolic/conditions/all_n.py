"""The proof of each bundled model's conditions, for any number of items."""

from prophet_exact.symbolic.conditions.random_utility import RUM_PROOF
from prophet_exact.symbolic.conditions.reductions import (
    ADDITIVE_PROOF,
    GAM_PROOF,
    LCF_PROOF,
    MNL_PROOF,
)

PROOFS = {
    "mnl": MNL_PROOF,
    "gam": GAM_PROOF,
    "lcf": LCF_PROOF,
    "rum": RUM_PROOF,
    "additive": ADDITIVE_PROOF,
}
