; Written by `prophet-exact prove --export`. Do not edit.
; In a market of 2, LCF.purchase_probability (left) is the reduced formula (right). There is a claim
; for each set, and a case for each path of the code.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const consideration_1 Real)
(declare-const consideration_2 Real)
(declare-const fare_1 Real)
(declare-const fare_2 Real)
(assert (>= fare_1 0))
(assert (>= consideration_1 0))
(assert (>= 1 consideration_1))
(assert (>= fare_2 0))
(assert (>= consideration_2 0))
(assert (>= 1 consideration_2))
(check-sat)
(reset)

; Can claim 1 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const consideration_1 Real)
(declare-const consideration_2 Real)
(declare-const fare_1 Real)
(declare-const fare_2 Real)
(assert (>= fare_1 0))
(assert (>= consideration_1 0))
(assert (>= 1 consideration_1))
(assert (>= fare_2 0))
(assert (>= consideration_2 0))
(assert (>= 1 consideration_2))
(assert (not (and (= consideration_1 consideration_1) (= (- 1 consideration_1) (- 1 consideration_1)))))
(check-sat)
(reset)

; Can claim 2 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const consideration_1 Real)
(declare-const consideration_2 Real)
(declare-const fare_1 Real)
(declare-const fare_2 Real)
(assert (>= fare_1 0))
(assert (>= consideration_1 0))
(assert (>= 1 consideration_1))
(assert (>= fare_2 0))
(assert (>= consideration_2 0))
(assert (>= 1 consideration_2))
(assert (not (and (= consideration_2 consideration_2) (= (- 1 consideration_2) (- 1 consideration_2)))))
(check-sat)
(reset)

; Can claim 3 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const consideration_1 Real)
(declare-const consideration_2 Real)
(declare-const fare_1 Real)
(declare-const fare_2 Real)
(assert (>= fare_1 0))
(assert (>= consideration_1 0))
(assert (>= 1 consideration_1))
(assert (>= fare_2 0))
(assert (>= consideration_2 0))
(assert (>= 1 consideration_2))
(assert (not (or
  (and
    (< fare_2 fare_1)
    (and
      (= (* consideration_1 (- 1 consideration_2)) (* consideration_1 (- 1 consideration_2)))
      (= consideration_2 consideration_2)
      (= (* (- consideration_1 1) (- consideration_2 1)) (* (- consideration_1 1) (- consideration_2 1)))))
  (and
    (>= fare_2 fare_1)
    (and
      (= consideration_1 consideration_1)
      (= (* consideration_2 (- 1 consideration_1)) (* consideration_2 (- 1 consideration_1)))
      (= (* (- consideration_1 1) (- consideration_2 1)) (* (- consideration_1 1) (- consideration_2 1))))))))
(check-sat)
