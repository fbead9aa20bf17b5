; Written by `prophet-exact prove --export`. Do not edit.
; In a market of 1, GAM.purchase_probability (left) is the reduced formula (right). There is a claim
; for each set, and a case for each path of the code.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(assert (>= outside_0 0))
(assert (>= shadow_1 0))
(assert (>= attraction_1 0))
(assert (<= shadow_1 attraction_1))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(assert (>= outside_0 0))
(assert (>= shadow_1 0))
(assert (>= attraction_1 0))
(assert (<= shadow_1 attraction_1))
(assert (not (or
  (= (+ attraction_1 outside_0) 0)
  (and
    (> (+ attraction_1 outside_0) 0)
    (and (= attraction_1 attraction_1) (= outside_0 outside_0))))))
(check-sat)
