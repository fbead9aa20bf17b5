; Written by `prophet-exact prove --export`. Do not edit.
; In a market of 4, MNL.purchase_probability (left) is the reduced formula (right). There is a claim
; for each set, and a case for each path of the code.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(check-sat)
(reset)

; Can claim 1 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_1 outside_0) 0)
  (and
    (> (+ attraction_1 outside_0) 0)
    (and (= attraction_1 attraction_1) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 2 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_2 outside_0) 0)
  (and
    (> (+ attraction_2 outside_0) 0)
    (and (= attraction_2 attraction_2) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 3 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_3 outside_0) 0)
  (and
    (> (+ attraction_3 outside_0) 0)
    (and (= attraction_3 attraction_3) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 4 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_4 outside_0) 0)
  (and
    (> (+ attraction_4 outside_0) 0)
    (and (= attraction_4 attraction_4) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 5 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_1 attraction_2 outside_0) 0)
  (and
    (> (+ attraction_1 attraction_2 outside_0) 0)
    (and (= attraction_1 attraction_1) (= attraction_2 attraction_2) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 6 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_1 attraction_3 outside_0) 0)
  (and
    (> (+ attraction_1 attraction_3 outside_0) 0)
    (and (= attraction_1 attraction_1) (= attraction_3 attraction_3) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 7 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_1 attraction_4 outside_0) 0)
  (and
    (> (+ attraction_1 attraction_4 outside_0) 0)
    (and (= attraction_1 attraction_1) (= attraction_4 attraction_4) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 8 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_2 attraction_3 outside_0) 0)
  (and
    (> (+ attraction_2 attraction_3 outside_0) 0)
    (and (= attraction_2 attraction_2) (= attraction_3 attraction_3) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 9 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_2 attraction_4 outside_0) 0)
  (and
    (> (+ attraction_2 attraction_4 outside_0) 0)
    (and (= attraction_2 attraction_2) (= attraction_4 attraction_4) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 10 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_3 attraction_4 outside_0) 0)
  (and
    (> (+ attraction_3 attraction_4 outside_0) 0)
    (and (= attraction_3 attraction_3) (= attraction_4 attraction_4) (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 11 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_1 attraction_2 attraction_3 outside_0) 0)
  (and
    (> (+ attraction_1 attraction_2 attraction_3 outside_0) 0)
    (and
      (= attraction_1 attraction_1)
      (= attraction_2 attraction_2)
      (= attraction_3 attraction_3)
      (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 12 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_1 attraction_2 attraction_4 outside_0) 0)
  (and
    (> (+ attraction_1 attraction_2 attraction_4 outside_0) 0)
    (and
      (= attraction_1 attraction_1)
      (= attraction_2 attraction_2)
      (= attraction_4 attraction_4)
      (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 13 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_1 attraction_3 attraction_4 outside_0) 0)
  (and
    (> (+ attraction_1 attraction_3 attraction_4 outside_0) 0)
    (and
      (= attraction_1 attraction_1)
      (= attraction_3 attraction_3)
      (= attraction_4 attraction_4)
      (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 14 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_2 attraction_3 attraction_4 outside_0) 0)
  (and
    (> (+ attraction_2 attraction_3 attraction_4 outside_0) 0)
    (and
      (= attraction_2 attraction_2)
      (= attraction_3 attraction_3)
      (= attraction_4 attraction_4)
      (= outside_0 outside_0))))))
(check-sat)
(reset)

; Can claim 15 of 15 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const attraction_3 Real)
(declare-const attraction_4 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (>= attraction_3 0))
(assert (>= attraction_4 0))
(assert (not (or
  (= (+ attraction_1 attraction_2 attraction_3 attraction_4 outside_0) 0)
  (and
    (> (+ attraction_1 attraction_2 attraction_3 attraction_4 outside_0) 0)
    (and
      (= attraction_1 attraction_1)
      (= attraction_2 attraction_2)
      (= attraction_3 attraction_3)
      (= attraction_4 attraction_4)
      (= outside_0 outside_0))))))
(check-sat)
