; Written by `prophet-exact prove --export`. Do not edit.
; GAMRandomShadow meets 'probabilities' on every set of a market of 1. A variable ends in its item's
; number, in 0 if it is the model's, and in b if it belongs to a second outcome.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (<= shadow_1 attraction_1))
(check-sat)
(reset)

; Can claim 1 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (<= shadow_1 attraction_1))
(assert (not (or (= (+ attraction_1 outside_0) 0) (and (> (+ attraction_1 outside_0) 0) (>= attraction_1 0)))))
(check-sat)
(reset)

; Can claim 2 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const outside_0 Real)
(declare-const shadow_1 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= shadow_1 0))
(assert (<= shadow_1 attraction_1))
(assert (not (or (= (+ attraction_1 outside_0) 0) (and (> (+ attraction_1 outside_0) 0) (>= outside_0 0)))))
(check-sat)
