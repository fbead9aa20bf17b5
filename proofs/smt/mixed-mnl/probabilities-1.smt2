; Written by `prophet-exact prove --export`. Do not edit.
; MixedMNL meets 'probabilities' on every set of a market of 1. A variable ends in its item's
; number, in 0 if it is the model's, and in b if it belongs to a second outcome.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const first_attraction_1 Real)
(declare-const second_attraction_1 Real)
(assert (>= first_attraction_1 0))
(assert (>= second_attraction_1 0))
(check-sat)
(reset)

; Can claim 1 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const first_attraction_1 Real)
(declare-const second_attraction_1 Real)
(assert (>= first_attraction_1 0))
(assert (>= second_attraction_1 0))
(assert (not (and
  (and (> (+ first_attraction_1 1) 0) (> (+ second_attraction_1 1) 0))
  (>= (* (/ 1 2) (+ (* 2 first_attraction_1 second_attraction_1) first_attraction_1 second_attraction_1)) 0))))
(check-sat)
(reset)

; Can claim 2 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const first_attraction_1 Real)
(declare-const second_attraction_1 Real)
(assert (>= first_attraction_1 0))
(assert (>= second_attraction_1 0))
(assert (not (and
  (and (> (+ first_attraction_1 1) 0) (> (+ second_attraction_1 1) 0))
  (>= (* (/ 1 2) (+ first_attraction_1 second_attraction_1 2)) 0))))
(check-sat)
