; Written by `prophet-exact prove --export`. Do not edit.
; In each region, OPT, the seller's value and (if it is stated) gamma, as derived from the instance
; (left), are the stated closed forms (right).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> 1 epsilon)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> 1 epsilon)))
(assert false)
(check-sat)
