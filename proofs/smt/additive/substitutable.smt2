; Written by `prophet-exact prove --export`. Do not edit.
; 'substitutable' for any set. Every weight is 1, and so is the chance of no sale, whatever the set.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(assert false)
(check-sat)
