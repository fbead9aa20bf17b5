; Written by `prophet-exact prove --export`. Do not edit.
; False: NestedLogit meets 'iia' on every set of a market of 2. A variable ends in its item's
; number, in 0 if it is the model's, and in b if it belongs to a second outcome.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(check-sat)
(reset)

; Can claim 1 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const root.6dc2be4cfe430d3e Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (not (=>
  (or
    (> 0 attraction_1)
    (and
      (>= root.6dc2be4cfe430d3e 0)
      (= (* root.6dc2be4cfe430d3e root.6dc2be4cfe430d3e) attraction_1)))
  (or
    (= attraction_1 0)
    (and
      (and (> attraction_1 0) (> root.6dc2be4cfe430d3e 0) (> (+ outside_0 root.6dc2be4cfe430d3e) 0))
      (= (* attraction_1 (- (+ (* outside_0 root.6dc2be4cfe430d3e) (* root.6dc2be4cfe430d3e root.6dc2be4cfe430d3e)) attraction_1)) (* attraction_1 (- (+ (* outside_0 root.6dc2be4cfe430d3e) (* root.6dc2be4cfe430d3e root.6dc2be4cfe430d3e)) attraction_1))))))))
(check-sat)
(reset)

; Can claim 2 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const root.1d685cd658e59b8f Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (not (=>
  (or
    (> 0 attraction_2)
    (and
      (>= root.1d685cd658e59b8f 0)
      (= (* root.1d685cd658e59b8f root.1d685cd658e59b8f) attraction_2)))
  (or
    (= attraction_2 0)
    (and
      (and (> attraction_2 0) (> root.1d685cd658e59b8f 0) (> (+ outside_0 root.1d685cd658e59b8f) 0))
      (= (* attraction_2 (- (+ (* outside_0 root.1d685cd658e59b8f) (* root.1d685cd658e59b8f root.1d685cd658e59b8f)) attraction_2)) (* attraction_2 (- (+ (* outside_0 root.1d685cd658e59b8f) (* root.1d685cd658e59b8f root.1d685cd658e59b8f)) attraction_2))))))))
(check-sat)
(reset)

; Can claim 3 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const root.1d685cd658e59b8f Real)
(declare-const root.510fddc70032446b Real)
(declare-const root.6dc2be4cfe430d3e Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (not (=>
  (and
    (or
      (> 0 (+ attraction_1 attraction_2))
      (and
        (>= root.510fddc70032446b 0)
        (= (* root.510fddc70032446b root.510fddc70032446b) (+ attraction_1 attraction_2))))
    (or
      (> 0 attraction_1)
      (and
        (>= root.6dc2be4cfe430d3e 0)
        (= (* root.6dc2be4cfe430d3e root.6dc2be4cfe430d3e) attraction_1)))
    (or
      (> 0 attraction_2)
      (and
        (>= root.1d685cd658e59b8f 0)
        (= (* root.1d685cd658e59b8f root.1d685cd658e59b8f) attraction_2))))
  (or
    (and (= (+ attraction_1 attraction_2) 0) (= attraction_2 0) (= attraction_1 0))
    (and
      (or
        (and
          (> (+ attraction_1 attraction_2) 0)
          (> root.510fddc70032446b 0)
          (> (+ outside_0 root.510fddc70032446b) 0)
          (= attraction_2 0)
          (> attraction_1 0)
          (> root.6dc2be4cfe430d3e 0)
          (> (+ outside_0 root.6dc2be4cfe430d3e) 0))
        (and
          (> (+ attraction_1 attraction_2) 0)
          (> root.510fddc70032446b 0)
          (> (+ outside_0 root.510fddc70032446b) 0)
          (> attraction_2 0)
          (> root.1d685cd658e59b8f 0)
          (> (+ outside_0 root.1d685cd658e59b8f) 0)
          (> attraction_1 0)
          (> root.6dc2be4cfe430d3e 0)
          (> (+ outside_0 root.6dc2be4cfe430d3e) 0)))
      (= (* attraction_1 (- (+ (* outside_0 root.6dc2be4cfe430d3e) (* root.6dc2be4cfe430d3e root.6dc2be4cfe430d3e)) attraction_1)) (* attraction_1 (- (+ (* outside_0 root.510fddc70032446b) (* root.510fddc70032446b root.510fddc70032446b)) attraction_1 attraction_2))))
    (and
      (and
        (> (+ attraction_1 attraction_2) 0)
        (> root.510fddc70032446b 0)
        (> (+ outside_0 root.510fddc70032446b) 0)
        (> attraction_2 0)
        (> root.1d685cd658e59b8f 0)
        (> (+ outside_0 root.1d685cd658e59b8f) 0)
        (= attraction_1 0))
      (= attraction_1 0))))))
(check-sat)
(reset)

; Can claim 4 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const attraction_2 Real)
(declare-const outside_0 Real)
(declare-const root.1d685cd658e59b8f Real)
(declare-const root.510fddc70032446b Real)
(declare-const root.6dc2be4cfe430d3e Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (>= attraction_2 0))
(assert (not (=>
  (and
    (or
      (> 0 (+ attraction_1 attraction_2))
      (and
        (>= root.510fddc70032446b 0)
        (= (* root.510fddc70032446b root.510fddc70032446b) (+ attraction_1 attraction_2))))
    (or
      (> 0 attraction_1)
      (and
        (>= root.6dc2be4cfe430d3e 0)
        (= (* root.6dc2be4cfe430d3e root.6dc2be4cfe430d3e) attraction_1)))
    (or
      (> 0 attraction_2)
      (and
        (>= root.1d685cd658e59b8f 0)
        (= (* root.1d685cd658e59b8f root.1d685cd658e59b8f) attraction_2))))
  (or
    (and (= (+ attraction_1 attraction_2) 0) (= attraction_2 0) (= attraction_1 0))
    (and
      (and
        (> (+ attraction_1 attraction_2) 0)
        (> root.510fddc70032446b 0)
        (> (+ outside_0 root.510fddc70032446b) 0)
        (= attraction_2 0)
        (> attraction_1 0)
        (> root.6dc2be4cfe430d3e 0)
        (> (+ outside_0 root.6dc2be4cfe430d3e) 0))
      (= attraction_2 0))
    (and
      (or
        (and
          (> (+ attraction_1 attraction_2) 0)
          (> root.510fddc70032446b 0)
          (> (+ outside_0 root.510fddc70032446b) 0)
          (> attraction_2 0)
          (> root.1d685cd658e59b8f 0)
          (> (+ outside_0 root.1d685cd658e59b8f) 0)
          (= attraction_1 0))
        (and
          (> (+ attraction_1 attraction_2) 0)
          (> root.510fddc70032446b 0)
          (> (+ outside_0 root.510fddc70032446b) 0)
          (> attraction_2 0)
          (> root.1d685cd658e59b8f 0)
          (> (+ outside_0 root.1d685cd658e59b8f) 0)
          (> attraction_1 0)
          (> root.6dc2be4cfe430d3e 0)
          (> (+ outside_0 root.6dc2be4cfe430d3e) 0)))
      (= (* attraction_2 (- (+ (* outside_0 root.1d685cd658e59b8f) (* root.1d685cd658e59b8f root.1d685cd658e59b8f)) attraction_2)) (* attraction_2 (- (+ (* outside_0 root.510fddc70032446b) (* root.510fddc70032446b root.510fddc70032446b)) attraction_1 attraction_2))))))))
(check-sat)
