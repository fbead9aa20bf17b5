; Written by `prophet-exact prove --export`. Do not edit.
; At budget = 8: As epsilon falls to 0, OPT/value -> 39/16.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(assert false)
(check-sat)
