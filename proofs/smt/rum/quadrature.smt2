; Written by `prophet-exact prove --export`. Do not edit.
; Milne's rule, which evaluates the integrals of the reduced formula, is exact for cubics.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const c_0 Real)
(declare-const c_1 Real)
(declare-const c_2 Real)
(declare-const c_3 Real)
(assert (not (= (* (/ 1 12) (+ (* 12 c_0) (* 6 c_1) (* 4 c_2) (* 3 c_3))) (* (/ 1 12) (+ (* 12 c_0) (* 6 c_1) (* 4 c_2) (* 3 c_3))))))
(check-sat)
