; Written by `prophet-exact prove --export`. Do not edit.
; A kept item earns its excess over tau (surplus), and tau (base), on each sale. For an item i of a
; set S, share is phi(i,S), alone is phi(i,{i}), leaves is phi(0,S) and leaves_without is
; phi(0,S-i).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const excess Real)
(declare-const revenue Real)
(declare-const share Real)
(declare-const tau Real)
(assert (and (<= 0 share) (<= share 1)))
(assert (and (<= 0 tau) (<= tau revenue)))
(assert (or
  (and (> 0 (- revenue tau)) (= excess 0))
  (and (>= (- revenue tau) 0) (= excess (- revenue tau)))))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const excess Real)
(declare-const revenue Real)
(declare-const share Real)
(declare-const tau Real)
(assert (and (<= 0 share) (<= share 1)))
(assert (and (<= 0 tau) (<= tau revenue)))
(assert (or
  (and (> 0 (- revenue tau)) (= excess 0))
  (and (>= (- revenue tau) 0) (= excess (- revenue tau)))))
(assert (not (= (* revenue share) (* share (+ excess tau)))))
(check-sat)
