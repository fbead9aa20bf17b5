; Written by `prophet-exact prove --export`. Do not edit.
; An item's margin covers what it earns the prophet above tau for each sale, less a rent. On a large
; branch the item is the whole of its set. An item i earns `earns` in a set S and sells by the
; chance `share`; alone it earns `worth` and sells by the chance `alone`. `weight` is
; phi(i,S)/phi(i,{i}), and anything where that is 0/0. `leaves` is phi(0,S), `leaves_without` is
; phi(0,S-i), and `size` is the share s.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const alone Real)
(declare-const earns Real)
(declare-const leaves Real)
(declare-const leaves_without Real)
(declare-const margin Real)
(declare-const revenue Real)
(declare-const share Real)
(declare-const size Real)
(declare-const tau Real)
(declare-const weight Real)
(declare-const worth Real)
(assert (>= revenue 0))
(assert (>= tau 0))
(assert (>= weight 0))
(assert (and (<= 0 share) (<= share 1)))
(assert (and (<= 0 alone) (<= alone 1)))
(assert (and (<= 0 leaves) (<= leaves 1)))
(assert (and (<= 0 leaves_without) (<= leaves_without 1)))
(assert (and (<= 0 size) (<= size 1)))
(assert (= earns (* revenue share)))
(assert (= worth (* alone revenue)))
(assert (and (= alone 1) (= leaves 0)))
(assert (or (= leaves_without 0) (and (= leaves_without 1) (= share 1))))
(assert (= size 0))
(assert (or
  (and (> 0 (- (+ (* alone size tau) worth) (* alone tau) (* size tau))) (= margin 0))
  (and
    (>= (- (+ (* alone size tau) worth) (* alone tau) (* size tau)) 0)
    (= margin (- (+ (* alone size tau) worth) (* alone tau) (* size tau))))))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const alone Real)
(declare-const earns Real)
(declare-const leaves Real)
(declare-const leaves_without Real)
(declare-const margin Real)
(declare-const revenue Real)
(declare-const share Real)
(declare-const size Real)
(declare-const tau Real)
(declare-const weight Real)
(declare-const worth Real)
(assert (>= revenue 0))
(assert (>= tau 0))
(assert (>= weight 0))
(assert (and (<= 0 share) (<= share 1)))
(assert (and (<= 0 alone) (<= alone 1)))
(assert (and (<= 0 leaves) (<= leaves 1)))
(assert (and (<= 0 leaves_without) (<= leaves_without 1)))
(assert (and (<= 0 size) (<= size 1)))
(assert (= earns (* revenue share)))
(assert (= worth (* alone revenue)))
(assert (and (= alone 1) (= leaves 0)))
(assert (or (= leaves_without 0) (and (= leaves_without 1) (= share 1))))
(assert (= size 0))
(assert (or
  (and (> 0 (- (+ (* alone size tau) worth) (* alone tau) (* size tau))) (= margin 0))
  (and
    (>= (- (+ (* alone size tau) worth) (* alone tau) (* size tau)) 0)
    (= margin (- (+ (* alone size tau) worth) (* alone tau) (* size tau))))))
(assert (not (>= margin (- earns (* share tau) (* size tau)))))
(check-sat)
