; Written by `prophet-exact prove --export`. Do not edit.
; The lemmas give the guarantee of the policy one-class-weak. idle is lambda.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const gamma Real)
(declare-const idle Real)
(declare-const opt Real)
(declare-const tau Real)
(declare-const value Real)
(assert (>= opt 0))
(assert (and (<= 0 gamma) (<= gamma 1)))
(assert (= (* 3 tau) opt))
(assert (and (<= 0 idle) (<= idle 1)))
(assert (>= value (* (/ 1 2) (- (+ (* idle opt) tau) (* gamma idle tau) (* 2 idle tau)))))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const gamma Real)
(declare-const idle Real)
(declare-const opt Real)
(declare-const tau Real)
(declare-const value Real)
(assert (>= opt 0))
(assert (and (<= 0 gamma) (<= gamma 1)))
(assert (= (* 3 tau) opt))
(assert (and (<= 0 idle) (<= idle 1)))
(assert (>= value (* (/ 1 2) (- (+ (* idle opt) tau) (* gamma idle tau) (* 2 idle tau)))))
(assert (not (>= (* 6 value) opt)))
(check-sat)
