; Written by `prophet-exact prove --export`. Do not edit.
; In a market of 1, LCF.purchase_probability (left) is the reduced formula (right). There is a claim
; for each set, and a case for each path of the code.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const consideration_1 Real)
(declare-const fare_1 Real)
(assert (>= fare_1 0))
(assert (>= consideration_1 0))
(assert (>= 1 consideration_1))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const consideration_1 Real)
(declare-const fare_1 Real)
(assert (>= fare_1 0))
(assert (>= consideration_1 0))
(assert (>= 1 consideration_1))
(assert (not (and (= consideration_1 consideration_1) (= (- 1 consideration_1) (- 1 consideration_1)))))
(check-sat)
