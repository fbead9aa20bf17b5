; Written by `prophet-exact prove --export`. Do not edit.
; At budget = 8: In each region, OPT, the seller's value and (if it is stated) gamma, as derived
; from the instance (left), are the stated closed forms (right).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> (/ 1 2) epsilon)))
(check-sat)
(reset)

; Can claim 1 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> (/ 1 2) epsilon)))
(assert (not (= (* (/ 1 2) (- 39 (* 7 epsilon))) (* (/ 1 2) (- 39 (* 7 epsilon))))))
(check-sat)
(reset)

; Can claim 2 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> (/ 1 2) epsilon)))
(assert false)
(check-sat)
