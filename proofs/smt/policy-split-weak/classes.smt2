; Written by `prophet-exact prove --export`. Do not edit.
; Each size that fits lies in exactly one of the engines' classes small, large.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const capacity Real)
(declare-const load Real)
(assert (> capacity 0))
(assert (and (<= 0 load) (<= load capacity)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const capacity Real)
(declare-const load Real)
(assert (> capacity 0))
(assert (and (<= 0 load) (<= load capacity)))
(assert (not (or (<= (* 2 load) capacity) (> (* 2 load) capacity))))
(check-sat)
