; Written by `prophet-exact prove --export`. Do not edit.
; The class that the engines pick has at least 1/2 of all margins.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const large Real)
(declare-const small Real)
(assert (>= small 0))
(assert (>= large 0))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const large Real)
(declare-const small Real)
(assert (>= small 0))
(assert (>= large 0))
(assert (not (or
  (and (>= small large) (>= small (* (/ 1 2) (+ large small))))
  (and (< small large) (>= large (* (/ 1 2) (+ large small)))))))
(check-sat)
