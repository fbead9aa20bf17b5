; Written by `prophet-exact prove --export`. Do not edit.
; GAMRandomShadow meets 'probabilities' on every set of a market of 2. A variable ends in its item's
; number, in 0 if it is the model's, and in b if it belongs to a second outcome.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(declare-const shadow_2 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (>= attraction_2 0))
(assert (>= shadow_2 0))
(assert (<= shadow_1 attraction_1))
(assert (<= shadow_2 attraction_2))
(check-sat)
(reset)

; Can claim 1 of 7 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(declare-const shadow_2 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (>= attraction_2 0))
(assert (>= shadow_2 0))
(assert (<= shadow_1 attraction_1))
(assert (<= shadow_2 attraction_2))
(assert (not (or
  (= (+ attraction_1 outside_0 shadow_2) 0)
  (and (> (+ attraction_1 outside_0 shadow_2) 0) (>= attraction_1 0)))))
(check-sat)
(reset)

; Can claim 2 of 7 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(declare-const shadow_2 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (>= attraction_2 0))
(assert (>= shadow_2 0))
(assert (<= shadow_1 attraction_1))
(assert (<= shadow_2 attraction_2))
(assert (not (or
  (= (+ attraction_1 outside_0 shadow_2) 0)
  (and (> (+ attraction_1 outside_0 shadow_2) 0) (>= (+ outside_0 shadow_2) 0)))))
(check-sat)
(reset)

; Can claim 3 of 7 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(declare-const shadow_2 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (>= attraction_2 0))
(assert (>= shadow_2 0))
(assert (<= shadow_1 attraction_1))
(assert (<= shadow_2 attraction_2))
(assert (not (or
  (= (+ attraction_2 outside_0 shadow_1) 0)
  (and (> (+ attraction_2 outside_0 shadow_1) 0) (>= attraction_2 0)))))
(check-sat)
(reset)

; Can claim 4 of 7 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(declare-const shadow_2 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (>= attraction_2 0))
(assert (>= shadow_2 0))
(assert (<= shadow_1 attraction_1))
(assert (<= shadow_2 attraction_2))
(assert (not (or
  (= (+ attraction_2 outside_0 shadow_1) 0)
  (and (> (+ attraction_2 outside_0 shadow_1) 0) (>= (+ outside_0 shadow_1) 0)))))
(check-sat)
(reset)

; Can claim 5 of 7 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(declare-const shadow_2 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (>= attraction_2 0))
(assert (>= shadow_2 0))
(assert (<= shadow_1 attraction_1))
(assert (<= shadow_2 attraction_2))
(assert (not (or
  (and
    (= (+ attraction_1 attraction_2 outside_0) 0)
    (= (+ attraction_2 outside_0 shadow_1) 0)
    (= (+ attraction_1 outside_0 shadow_2) 0))
  (and
    (or
      (and
        (> (+ attraction_1 attraction_2 outside_0) 0)
        (= (+ attraction_2 outside_0 shadow_1) 0)
        (> (+ attraction_1 outside_0 shadow_2) 0))
      (and
        (> (+ attraction_1 attraction_2 outside_0) 0)
        (> (+ attraction_2 outside_0 shadow_1) 0)
        (= (+ attraction_1 outside_0 shadow_2) 0))
      (and
        (> (+ attraction_1 attraction_2 outside_0) 0)
        (> (+ attraction_2 outside_0 shadow_1) 0)
        (> (+ attraction_1 outside_0 shadow_2) 0)))
    (>= attraction_1 0)))))
(check-sat)
(reset)

; Can claim 6 of 7 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(declare-const shadow_2 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (>= attraction_2 0))
(assert (>= shadow_2 0))
(assert (<= shadow_1 attraction_1))
(assert (<= shadow_2 attraction_2))
(assert (not (or
  (and
    (= (+ attraction_1 attraction_2 outside_0) 0)
    (= (+ attraction_2 outside_0 shadow_1) 0)
    (= (+ attraction_1 outside_0 shadow_2) 0))
  (and
    (or
      (and
        (> (+ attraction_1 attraction_2 outside_0) 0)
        (= (+ attraction_2 outside_0 shadow_1) 0)
        (> (+ attraction_1 outside_0 shadow_2) 0))
      (and
        (> (+ attraction_1 attraction_2 outside_0) 0)
        (> (+ attraction_2 outside_0 shadow_1) 0)
        (= (+ attraction_1 outside_0 shadow_2) 0))
      (and
        (> (+ attraction_1 attraction_2 outside_0) 0)
        (> (+ attraction_2 outside_0 shadow_1) 0)
        (> (+ attraction_1 outside_0 shadow_2) 0)))
    (>= attraction_2 0)))))
(check-sat)
(reset)

; Can claim 7 of 7 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(declare-const shadow_2 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (>= attraction_2 0))
(assert (>= shadow_2 0))
(assert (<= shadow_1 attraction_1))
(assert (<= shadow_2 attraction_2))
(assert (not (or
  (and
    (= (+ attraction_1 attraction_2 outside_0) 0)
    (= (+ attraction_2 outside_0 shadow_1) 0)
    (= (+ attraction_1 outside_0 shadow_2) 0))
  (and
    (or
      (and
        (> (+ attraction_1 attraction_2 outside_0) 0)
        (= (+ attraction_2 outside_0 shadow_1) 0)
        (> (+ attraction_1 outside_0 shadow_2) 0))
      (and
        (> (+ attraction_1 attraction_2 outside_0) 0)
        (> (+ attraction_2 outside_0 shadow_1) 0)
        (= (+ attraction_1 outside_0 shadow_2) 0))
      (and
        (> (+ attraction_1 attraction_2 outside_0) 0)
        (> (+ attraction_2 outside_0 shadow_1) 0)
        (> (+ attraction_1 outside_0 shadow_2) 0)))
    (>= outside_0 0)))))
(check-sat)
