; Written by `prophet-exact prove --export`. Do not edit.
; False: LowestOpenFare meets 'weak-iia' on every set of a market of 2. A variable ends in its
; item's number, in 0 if it is the model's, and in b if it belongs to a second outcome.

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

; Can claim 1 of 4 fail? Expected: sat for at least one claim.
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
(assert (not (>= (* consideration_1 (- 1 consideration_1)) (* consideration_1 (- 1 consideration_1)))))
(check-sat)
(reset)

; Can claim 2 of 4 fail? Expected: sat for at least one claim.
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
(assert (not (>= (* consideration_2 (- 1 consideration_2)) (* consideration_2 (- 1 consideration_2)))))
(check-sat)
(reset)

; Can claim 3 of 4 fail? Expected: sat for at least one claim.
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
  (and (< fare_2 fare_1) (>= 0 (* consideration_1 (- 1 consideration_2))))
  (and
    (>= fare_2 fare_1)
    (>= (* consideration_1 (- 1 consideration_1)) (* consideration_1 (- 1 consideration_1)))))))
(check-sat)
(reset)

; Can claim 4 of 4 fail? Expected: sat for at least one claim.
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
    (>= (* consideration_2 (- 1 consideration_2)) (* consideration_2 (- 1 consideration_2))))
  (and (>= fare_2 fare_1) (>= 0 (* consideration_2 (- 1 consideration_1)))))))
(check-sat)
