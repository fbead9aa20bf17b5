; Written by `prophet-exact prove --export`. Do not edit.
; The lemmas give the guarantee of the policy cardinality-weak-gamma, times alpha, at any thresholds
; between its own and 1/alpha of them. idle is lambda.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const alpha Real)
(declare-const gamma Real)
(declare-const idle Real)
(declare-const opt Real)
(declare-const tau Real)
(declare-const value Real)
(assert (>= opt 0))
(assert (and (<= 0 gamma) (<= gamma 1)))
(assert (and (<= (* tau (+ gamma 2)) opt) (<= opt (* alpha tau (+ gamma 2)))))
(assert (and (<= 0 idle) (<= idle 1)))
(assert (>= value (- (+ (* idle opt) tau) (* gamma idle tau) (* 2 idle tau))))
(assert (>= alpha 1))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const alpha Real)
(declare-const gamma Real)
(declare-const idle Real)
(declare-const opt Real)
(declare-const tau Real)
(declare-const value Real)
(assert (>= opt 0))
(assert (and (<= 0 gamma) (<= gamma 1)))
(assert (and (<= (* tau (+ gamma 2)) opt) (<= opt (* alpha tau (+ gamma 2)))))
(assert (and (<= 0 idle) (<= idle 1)))
(assert (>= value (- (+ (* idle opt) tau) (* gamma idle tau) (* 2 idle tau))))
(assert (>= alpha 1))
(assert (not (>= (* alpha value (+ gamma 2)) opt)))
(check-sat)
