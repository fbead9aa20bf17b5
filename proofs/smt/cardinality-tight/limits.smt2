; Written by `prophet-exact prove --export`. Do not edit.
; As epsilon falls to 0, OPT/value -> 2.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const kappa Real)
(assert (and (> kappa 0) (>= 1 kappa)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const kappa Real)
(assert (and (> kappa 0) (>= 1 kappa)))
(assert false)
(check-sat)
