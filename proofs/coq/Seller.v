(** The seller's lemma: against any adversary she earns at least min(M, fill·τ), where M is the
    sum of the expected margins of the products that pass. *)

From ProphetExact Require Export Margins.

Section Averaging.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I).
  Notation E := (expected (items I)).

  (** From a bound on each realisation to λ·M + (1 − λ)·floor, where λ is the mean of [idle]. *)
  Lemma averaging wanted gain idle floor earned :
    (forall x i, realisation I x -> idle x <= idle (without i x)) ->
    (forall x, realisation I x ->
       sum (fun i => Qmax 0 (gain i) * idle (without i x)) (filter wanted x) + floor * (1 - idle x)
       <= earned x) ->
    E idle * excess (filter wanted (products I)) gain + floor * (1 - E idle) <= E earned.
  Proof.
    intros Falls Bound%(E_le I WF).
    pose proof (weighted_gains I WF wanted gain idle (fun x i Hx _ _ => Falls x i Hx)).
    rewrite expected_plus, (expected_eq _ (fun x => floor * _) (fun x => floor + - floor * idle x)),
      (E_affine I WF) in Bound; intros; lra.
  Qed.
End Averaging.

Section Seller.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I) (Chances : gives_chances I).
  Hypothesis Independent : has I IndependentEvaluation.
  Hypothesis Substitutes : has I Substitutable.
  Hypothesis Negative : has I NegativeCorrelation.
  Notation E := (expected (items I)).

  Variables (wanted : product Demand -> bool) (share : product Demand -> Q) (tau fill : Q).
  Notation m i := (margin I tau (share i * tau) i).

  Hypothesis Weak : has I WeakIia \/ forall i, share i == 0.
  Hypothesis Threshold : 0 <= tau.
  Hypothesis Fill : 0 <= fill <= 1.
  Hypothesis Shares : forall i, In i (products I) -> 0 <= share i.
  Hypothesis Passing : forall i, In i (products I) -> wanted i = true -> 0 <= m i.

  (** A set "has room" when its shares sum to less than [fill]. Then one more product fits. *)
  Hypothesis Room : forall j S, incl (j :: S) (filter wanted (products I)) ->
    sum share S < fill -> feasible I (j :: S) = true.

  (** The chance of no sale from the products of [y] that pass, if they have room. *)
  Definition idle (y : list (product Demand)) : Q :=
    if sum share (filter wanted y) <? fill then no_sale I [] (filter wanted y) else 0.

  Section Realisation.
    Variables (x : list (product Demand)).
    Hypothesis Hx : realisation I x.
    Notation P := (filter wanted x).
    Let HP : subset P x := passing_subset I WF wanted x Hx.

    Lemma shares_of_part S : subset S P -> sum share S <= sum share P.
    Proof. intros [? ?]. apply sum_incl; eauto using in_products. Qed.

    Lemma idle_all : idle x == if sum share P <? fill then no_sale I x P else 0.
    Proof. unfold idle. comparisons; simpl; [easy | now apply no_sale_forgets]. Qed.

    Lemma idle_others i :
      idle (without i x) ==
      if sum share (without i P) <? fill then no_sale I x (without i P) else 0.
    Proof.
      unfold idle, without. rewrite filter_swap.
      comparisons; simpl; [easy | apply no_sale_forgets; auto using subset_filtered].
    Qed.

    Lemma idle_range : 0 <= idle x <= 1.
    Proof.
      rewrite idle_all. pose proof (no_sale_range I Chances x P Hx HP). comparisons; simpl; lra.
    Qed.

    Lemma idle_falls i : idle x <= idle (without i x).
    Proof.
      rewrite idle_all, idle_others.
      assert (Part : subset (without i P) P) by exact (subset_filter _ _ _ HP).
      pose proof (shares_of_part _ Part). pose proof (no_sale_falls I Substitutes x _ _ Hx HP Part).
      pose proof (no_sale_range I Chances x P Hx HP). comparisons; simpl; lra.
    Qed.

    Lemma room_in_passing j S : incl (j :: S) P -> sum share S < fill -> feasible I (j :: S) = true.
    Proof. intro H. apply Room, (incl_tran H), filter_incl, (drawn_from x _ Hx). Qed.

    (** This step removes the adversary: the left side does not depend on the order. *)
    Lemma any_order arrivals : Permutation arrivals x ->
      sum (fun i => Qmax 0 (m i) * idle (without i x)) P + fill * tau * (1 - idle x)
      <= earnings I x (run I wanted [] arrivals).
    Proof.
      intro Order. pose proof (kept_passes I WF wanted x arrivals Hx Order) as Kept.
      pose proof (all_kept_or_one_blocked I WF wanted x arrivals Hx Order) as Cases.
      set (A := run I wanted [] arrivals) in *. pose proof (subset_trans _ _ _ Kept HP) as HA.
      assert (Pass : forall i, In i A -> 0 <= m i).
      { intros i Hi. apply Passing; [eauto using in_products|]. now apply Kept, filter_In in Hi. }
      assert (Others : forall i, 0 <= no_sale I x (without i A)).
      { intro. apply no_sale_range; unfold without; auto using subset_filtered. }
      rewrite <- (earnings_at_least I Chances Independent Substitutes x A tau
        (fun i => share i * tau));
        eauto using Qmult_le_0_compat, in_products.
      2: { destruct Weak as [| Zero]; [now left | right; intro; rewrite Zero; lra]. }
      rewrite sum_scale_r.
      setoid_replace (sale I x A) with (1 - no_sale I x A) by (unfold no_sale; lra).
      pose proof (no_sale_range I Chances x A Hx HA) as Range.
      assert (Full : fill <= sum share A ->
        fill * tau * (1 - 0) <= tau * (1 - no_sale I x A) + no_sale I x A * (sum share A * tau)).
      { intro. assert (fill <= 1 - no_sale I x A + no_sale I x A * sum share A) by nra. nra. }
      destruct Cases as [Same | (j & Within & Blocked)]; apply Qplus_le_compat.
      - rewrite (sum_permutation _ _ _ Same). apply sum_le. intros i Hi.
        specialize (Pass i Hi). specialize (Others i). rewrite idle_others, Q.max_r by trivial.
        assert (no_sale I x (without i P) <= no_sale I x (without i A)).
        { apply no_sale_falls; unfold without; auto using subset_filtered, filter_subset. }
        comparisons; simpl; nra.
      - rewrite idle_all. apply (sum_permutation share) in Same as Equal.
        comparisons; simpl; [apply Full; lra|].
        assert (no_sale I x A <= no_sale I x P).
        { apply no_sale_falls; trivial. split; [apply HP | intro; now rewrite Same]. }
        assert (no_sale I x P <= no_sale I x A) by now apply no_sale_falls.
        assert (0 <= sum share A) by (apply sum_nonneg; eauto using in_products).
        assert (fill * (1 - no_sale I x P) <= 1 - no_sale I x A + no_sale I x A * sum share A)
          by nra.
        nra.
      - (* Had the others room, all that pass would fit together, and none would be blocked. *)
        rewrite sum_zero; [apply sum_nonneg; auto using Qmult_le_0_compat|].
        intros i Hi. rewrite idle_others. comparisons; simpl; [lra|].
        pose proof (without_permutation i P (distinct_positions I WF x P Hx HP) Hi) as Split.
        rewrite (feasible_subset I WF (j :: A) (i :: without i P)) in Blocked; [easy | ..].
        + split; [apply Within|]. intro k. rewrite <- Split. apply Within.
        + intro k. rewrite <- Split. now apply (in_products I x).
        + apply room_in_passing; trivial. intro k. now rewrite <- Split.
      - assert (fill <= sum share A).
        { apply Qnot_lt_le. intro.
          rewrite room_in_passing in Blocked; [easy | apply Within | easy]. }
        pose proof (shares_of_part A Kept). rewrite idle_all. comparisons; simpl; [auto | lra].
    Qed.
  End Realisation.

  Theorem sellers_lemma order :
    (forall x, realisation I x -> Permutation (order x) x) ->
    fill * tau <= excess (filter wanted (products I)) (fun i => m i) ->
    fill * tau <= E (fun x => earnings I x (run I wanted [] (order x))).
  Proof.
    intros Order Enough.
    rewrite <- (averaging I WF wanted (fun i => m i) idle (fill * tau));
      auto using idle_falls, any_order.
    pose proof (E_chance I WF idle idle_range). nra.
  Qed.
End Seller.
