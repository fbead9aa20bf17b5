; Written by `prophet-exact prove --export`. Do not edit.
; An item's margin covers what it earns the prophet above tau, less a rent. A large item is the
; whole of its set. For an item i of a set S, share is phi(i,S), alone is phi(i,{i}), leaves is
; phi(0,S) and leaves_without is phi(0,S-i). size is the part of the capacity that the test charges
; the item for.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const alone Real)
(declare-const leaves Real)
(declare-const leaves_without Real)
(declare-const margin Real)
(declare-const revenue Real)
(declare-const share Real)
(declare-const size Real)
(declare-const tau Real)
(assert (and (<= 0 share) (<= share 1)))
(assert (and (<= 0 alone) (<= alone 1)))
(assert (and (<= 0 leaves) (<= leaves 1)))
(assert (and (<= 0 leaves_without) (<= leaves_without 1)))
(assert (>= revenue 0))
(assert (>= tau 0))
(assert (>= leaves_without leaves))
(assert (>= share (* alone leaves_without)))
(assert (= (* share (- 1 alone)) (* alone leaves)))
(assert (>= (* share (- 1 alone)) (* alone leaves)))
(assert (>= (- 1 alone) leaves))
(assert (>= alone share))
(assert (and (<= 0 size) (<= size 1)))
(assert (or
  (and (> 0 (- (+ (* alone size tau) (* alone revenue)) (* alone tau) (* size tau))) (= margin 0))
  (and
    (>= (- (+ (* alone size tau) (* alone revenue)) (* alone tau) (* size tau)) 0)
    (= margin (- (+ (* alone size tau) (* alone revenue)) (* alone tau) (* size tau))))))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const alone Real)
(declare-const leaves Real)
(declare-const leaves_without Real)
(declare-const margin Real)
(declare-const revenue Real)
(declare-const share Real)
(declare-const size Real)
(declare-const tau Real)
(assert (and (<= 0 share) (<= share 1)))
(assert (and (<= 0 alone) (<= alone 1)))
(assert (and (<= 0 leaves) (<= leaves 1)))
(assert (and (<= 0 leaves_without) (<= leaves_without 1)))
(assert (>= revenue 0))
(assert (>= tau 0))
(assert (>= leaves_without leaves))
(assert (>= share (* alone leaves_without)))
(assert (= (* share (- 1 alone)) (* alone leaves)))
(assert (>= (* share (- 1 alone)) (* alone leaves)))
(assert (>= (- 1 alone) leaves))
(assert (>= alone share))
(assert (and (<= 0 size) (<= size 1)))
(assert (or
  (and (> 0 (- (+ (* alone size tau) (* alone revenue)) (* alone tau) (* size tau))) (= margin 0))
  (and
    (>= (- (+ (* alone size tau) (* alone revenue)) (* alone tau) (* size tau)) 0)
    (= margin (- (+ (* alone size tau) (* alone revenue)) (* alone tau) (* size tau))))))
(assert (not (>= margin (- (* revenue share) (* leaves size tau) (* share tau)))))
(check-sat)
