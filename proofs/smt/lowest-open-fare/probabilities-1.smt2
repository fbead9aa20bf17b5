; Written by `prophet-exact prove --export`. Do not edit.
; LowestOpenFare meets 'probabilities' on every set of a market of 1. A variable ends in its item's
; number, in 0 if it is the model's, and in b if it belongs to a second outcome.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const consideration_1 Real)
(declare-const fare_1 Real)
(assert (>= fare_1 0))
(assert (>= consideration_1 0))
(assert (>= 1 consideration_1))
(check-sat)
(reset)

; Can claim 1 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const consideration_1 Real)
(declare-const fare_1 Real)
(assert (>= fare_1 0))
(assert (>= consideration_1 0))
(assert (>= 1 consideration_1))
(assert (not (>= consideration_1 0)))
(check-sat)
(reset)

; Can claim 2 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const consideration_1 Real)
(declare-const fare_1 Real)
(assert (>= fare_1 0))
(assert (>= consideration_1 0))
(assert (>= 1 consideration_1))
(assert (not (>= (- 1 consideration_1) 0)))
(check-sat)
