; Written by `prophet-exact prove --export`. Do not edit.
; Each point of the range lies in a region where the numbers form an instance, no denominator is 0,
; and every maximum and every test is settled one way.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const delta Real)
(assert (and (> delta 0) (> 1 delta)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const delta Real)
(assert (and (> delta 0) (> 1 delta)))
(assert (not (and
  (distinct delta 0)
  (>= delta 0)
  (<= delta 1)
  (>= (- 1 delta) 0)
  (<= (- 1 delta) 1)
  (distinct (- 1 delta) 0)
  (distinct (+ delta 1) 0)
  (>= (+ delta 1) 0)
  (>= 1 delta)
  (>= (+ delta 1) (* 2 delta))
  (>= (+ delta 1) 1)
  (>= 2 (+ delta 1))
  (>= (- (+ (* 2 delta) 1) (* delta delta)) (+ delta 1))
  (distinct (- (* delta delta) (* 2 delta) 1) 0)
  (< (- (* delta delta) (* 2 delta) 1) 0))))
(check-sat)
