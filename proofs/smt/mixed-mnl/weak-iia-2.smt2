; Written by `prophet-exact prove --export`. Do not edit.
; False: MixedMNL meets 'weak-iia' on every set of a market of 2. A variable ends in its item's
; number, in 0 if it is the model's, and in b if it belongs to a second outcome.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const first_attraction_1 Real)
(declare-const first_attraction_2 Real)
(declare-const second_attraction_1 Real)
(declare-const second_attraction_2 Real)
(assert (>= first_attraction_1 0))
(assert (>= second_attraction_1 0))
(assert (>= first_attraction_2 0))
(assert (>= second_attraction_2 0))
(check-sat)
(reset)

; Can claim 1 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const first_attraction_1 Real)
(declare-const first_attraction_2 Real)
(declare-const second_attraction_1 Real)
(declare-const second_attraction_2 Real)
(assert (>= first_attraction_1 0))
(assert (>= second_attraction_1 0))
(assert (>= first_attraction_2 0))
(assert (>= second_attraction_2 0))
(assert (not (and
  (and (> (+ first_attraction_1 1) 0) (> (+ second_attraction_1 1) 0))
  (>= (* (/ 1 4) (+ (* 2 first_attraction_1 second_attraction_1) first_attraction_1 second_attraction_1) (+ first_attraction_1 second_attraction_1 2)) (* (/ 1 4) (+ (* 2 first_attraction_1 second_attraction_1) first_attraction_1 second_attraction_1) (+ first_attraction_1 second_attraction_1 2))))))
(check-sat)
(reset)

; Can claim 2 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const first_attraction_1 Real)
(declare-const first_attraction_2 Real)
(declare-const second_attraction_1 Real)
(declare-const second_attraction_2 Real)
(assert (>= first_attraction_1 0))
(assert (>= second_attraction_1 0))
(assert (>= first_attraction_2 0))
(assert (>= second_attraction_2 0))
(assert (not (and
  (and (> (+ first_attraction_2 1) 0) (> (+ second_attraction_2 1) 0))
  (>= (* (/ 1 4) (+ (* 2 first_attraction_2 second_attraction_2) first_attraction_2 second_attraction_2) (+ first_attraction_2 second_attraction_2 2)) (* (/ 1 4) (+ (* 2 first_attraction_2 second_attraction_2) first_attraction_2 second_attraction_2) (+ first_attraction_2 second_attraction_2 2))))))
(check-sat)
(reset)

; Can claim 3 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const first_attraction_1 Real)
(declare-const first_attraction_2 Real)
(declare-const second_attraction_1 Real)
(declare-const second_attraction_2 Real)
(assert (>= first_attraction_1 0))
(assert (>= second_attraction_1 0))
(assert (>= first_attraction_2 0))
(assert (>= second_attraction_2 0))
(assert (not (and
  (and
    (> (+ first_attraction_1 first_attraction_2 1) 0)
    (> (+ second_attraction_1 second_attraction_2 1) 0)
    (> (+ first_attraction_2 1) 0)
    (> (+ second_attraction_2 1) 0)
    (> (+ first_attraction_1 1) 0)
    (> (+ second_attraction_1 1) 0))
  (>= (* (/ 1 4) (+ first_attraction_1 second_attraction_1 2) (+ (* 2 first_attraction_1 second_attraction_1) (* first_attraction_1 second_attraction_2) (* first_attraction_2 second_attraction_1) first_attraction_1 second_attraction_1)) (* (/ 1 4) (+ (* 2 first_attraction_1 second_attraction_1) first_attraction_1 second_attraction_1) (+ first_attraction_1 first_attraction_2 second_attraction_1 second_attraction_2 2))))))
(check-sat)
(reset)

; Can claim 4 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const first_attraction_1 Real)
(declare-const first_attraction_2 Real)
(declare-const second_attraction_1 Real)
(declare-const second_attraction_2 Real)
(assert (>= first_attraction_1 0))
(assert (>= second_attraction_1 0))
(assert (>= first_attraction_2 0))
(assert (>= second_attraction_2 0))
(assert (not (and
  (and
    (> (+ first_attraction_1 first_attraction_2 1) 0)
    (> (+ second_attraction_1 second_attraction_2 1) 0)
    (> (+ first_attraction_2 1) 0)
    (> (+ second_attraction_2 1) 0)
    (> (+ first_attraction_1 1) 0)
    (> (+ second_attraction_1 1) 0))
  (>= (* (/ 1 4) (+ first_attraction_2 second_attraction_2 2) (+ (* first_attraction_1 second_attraction_2) (* first_attraction_2 second_attraction_1) (* 2 first_attraction_2 second_attraction_2) first_attraction_2 second_attraction_2)) (* (/ 1 4) (+ (* 2 first_attraction_2 second_attraction_2) first_attraction_2 second_attraction_2) (+ first_attraction_1 first_attraction_2 second_attraction_1 second_attraction_2 2))))))
(check-sat)
