(** A set's revenue, bounded from both sides by the margins of its products. *)

From ProphetExact Require Export Runs.

Section Margins.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I) (Chances : gives_chances I).
  Notation φ := (phi (choice I)).

  Lemma customers_cases : customers I == 0 \/ customers I == 1.
  Proof. unfold customers. destruct (adds_up _); lra. Qed.

  Lemma phi_nonneg x S i : realisation I x -> subset S x -> In i S -> 0 <= φ x S i.
  Proof. intros Hx HS. now apply Chances. Qed.

  Lemma sale_range x S : realisation I x -> subset S x -> 0 <= sale I x S <= 1.
  Proof.
    intros Hx HS. destruct (Chances x S Hx HS) as [? Nonneg%sum_nonneg]. split; trivial.
    unfold sale. destruct customers_cases as [-> | ->]; lra.
  Qed.

  Lemma no_sale_range x S : realisation I x -> subset S x -> 0 <= no_sale I x S <= 1.
  Proof. intros Hx HS. pose proof (sale_range x S Hx HS). unfold no_sale. lra. Qed.

  Lemma no_sale_alone x i : no_sale I x [i] == 1 - customers I * φ x [i] i.
  Proof. unfold no_sale, sale. simpl. lra. Qed.

  Lemma revenue_nonneg x S i : realisation I x -> subset S x -> In i S -> 0 <= revenue i.
  Proof. intros. now apply (in_range I WF), (in_products I x S). Qed.

  Lemma earnings_nonneg x S : realisation I x -> subset S x -> 0 <= earnings I x S.
  Proof.
    intros Hx HS. apply sum_nonneg. eauto using Qmult_le_0_compat, phi_nonneg, revenue_nonneg.
  Qed.

  (** * With Condition 1, the other items' outcomes can be forgotten *)

  Hypothesis Independent : has I IndependentEvaluation.

  Lemma no_sale_forgets x S : realisation I x -> subset S x -> no_sale I [] S == no_sale I x S.
  Proof.
    intros Hx HS. unfold no_sale, sale.
    now rewrite (sum_eq _ _ _ (fun i => Independent x S Hx HS i [])).
  Qed.

  Lemma margin_at x tau price i : realisation I x -> subset [i] x ->
    margin I tau price i == φ x [i] i * (revenue i - customers I * tau) - no_sale I x [i] * price.
  Proof.
    intros Hx Hi. unfold margin.
    now rewrite (no_sale_forgets x), (Independent x [i] Hx Hi i []) by auto with datatypes.
  Qed.

  Lemma alone_range i : In i (products I) -> 0 <= φ [] [i] i /\ 0 <= no_sale I [] [i].
  Proof.
    intros (x & Hx & Hi)%(product_occurs I WF).
    rewrite (no_sale_forgets x), <- (Independent x [i] Hx Hi i []) by auto with datatypes.
    split; [apply phi_nonneg | apply no_sale_range]; auto with datatypes.
  Qed.

  (** * The two bounds *)

  Hypothesis Substitutes : has I Substitutable.

  Lemma no_sale_falls x R S :
    realisation I x -> subset S x -> subset R S -> no_sale I x S <= no_sale I x R.
  Proof. intros Hx HS HR. now apply (Substitutes x S Hx HS R). Qed.

  Variables (x S : list (product Demand)) (tau : Q) (price : product Demand -> Q).
  Hypotheses (Hx : realisation I x) (HS : subset S x).
  Hypothesis Prices : forall i, In i S -> 0 <= price i.
  Notation m i := (margin I tau (price i) i).

  Lemma member_alone i : In i S -> subset [i] x.
  Proof. intro. now apply subset_single, HS. Qed.

  Lemma phi_below_alone i : In i S -> 0 <= φ x S i <= φ x [i] i.
  Proof.
    intro Hi. split; [now apply phi_nonneg|].
    apply (Substitutes x S Hx HS [i]); auto using subset_single with datatypes.
  Qed.

  Lemma base_sum c :
    sum (fun i => tau * customers I * φ x S i + c * price i) S ==
    tau * sale I x S + c * sum price S.
  Proof.
    rewrite sum_plus, !sum_scale. unfold sale. change (fun i => φ x S i) with (φ x S). lra.
  Qed.

  (** Surplus and base, for a set whose products all pass. *)
  Lemma earnings_at_least :
    has I NegativeCorrelation -> has I WeakIia \/ (forall i, price i == 0) ->
    (forall i, In i S -> 0 <= m i) ->
    sum (fun i => m i * no_sale I x (without i S)) S +
    (tau * sale I x S + no_sale I x S * sum price S) <= earnings I x S.
  Proof.
    intros Negative Weak Pass. rewrite <- base_sum, <- sum_plus. apply sum_le. intros i Hi.
    pose proof (Negative x S Hx HS i Hi) as Second. pose proof (Prices i Hi) as Price.
    assert (Third : price i * (no_sale I x S * φ x [i] i) <= price i * (no_sale I x [i] * φ x S i)).
    { destruct Weak as [Weak | ->]; [pose proof (Weak x S Hx HS i Hi); nra | lra]. }
    pose proof (margin_at x tau (price i) i Hx (member_alone i Hi)) as Margin.
    specialize (Pass i Hi). pose proof (phi_below_alone i Hi) as Range.
    destruct (Qlt_le_dec 0 (φ x [i] i)) as [Sells | Never].
    - apply (Qmult_le_l _ _ _ Sells).
      assert (m i * (φ x [i] i * no_sale I x (without i S)) <= m i * φ x S i) as Surplus
        by (clear - Pass Second; nra).
      rewrite Margin in Surplus at 2. lra.
    - assert (Zero : φ x [i] i == 0) by lra. rewrite no_sale_alone, Zero in Margin.
      setoid_replace (φ x S i) with 0 by lra. setoid_replace (m i) with 0 by lra.
      setoid_replace (price i) with 0 by lra. lra.
  Qed.

  (** [rent] is φ(0,S) under the strong condition, and can always be 1. *)
  Lemma earnings_at_most rent :
    rent == 1 \/ (has I Iia /\ rent == no_sale I x S) ->
    earnings I x S <= sum (fun i => Qmax 0 (m i)) S + (tau * sale I x S + rent * sum price S).
  Proof.
    intro Rent. rewrite <- base_sum, <- sum_plus. apply sum_le. intros i Hi.
    pose proof (Prices i Hi) as Price. pose proof (phi_below_alone i Hi) as Range.
    assert (0 <= rent /\ no_sale I x [i] * φ x S i <= rent * φ x [i] i) as [Nonneg Third].
    { pose proof (no_sale_range x S Hx HS). pose proof (no_sale_range x [i] Hx (member_alone i Hi)).
      destruct Rent as [-> | [Strong ->]]; [nra | pose proof (Strong x S Hx HS i Hi); lra]. }
    pose proof (margin_at x tau (price i) i Hx (member_alone i Hi)) as Margin.
    pose proof (Q.le_max_l 0 (m i)) as AboveZero. pose proof (Q.le_max_r 0 (m i)) as AboveMargin.
    destruct (Qlt_le_dec 0 (φ x [i] i)) as [Sells | Never].
    - apply (Qmult_le_l _ _ _ Sells).
      assert (φ x S i * m i <= φ x [i] i * Qmax 0 (m i)) as Surplus
        by (clear - Range AboveZero AboveMargin; nra).
      rewrite Margin in Surplus at 1. apply (Qmult_le_compat_r _ _ (price i)) in Third; lra.
    - setoid_replace (φ x S i) with 0 by lra. clear - AboveZero Nonneg Price. nra.
  Qed.
End Margins.
