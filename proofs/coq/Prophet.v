(** The prophet's lemma: her value is at most the margins plus a charge on the threshold. *)

From ProphetExact Require Export Margins.

Section Prophet.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I).
  Notation E := (expected (items I)).

  Lemma in_feasible_sets S available :
    In S (feasible_sets I available) <-> In S (subsets available) /\ feasible I S = true.
  Proof. apply filter_In. Qed.

  Lemma best_ge x S available :
    In S (subsets available) -> feasible I S = true -> earnings I x S <= best I x available.
  Proof. intros. now apply (greatest_ge (earnings I x)), in_feasible_sets. Qed.

  Lemma best_attained x available :
    exists S, In S (feasible_sets I available) /\ best I x available == earnings I x S.
  Proof.
    destruct (greatest_attained (earnings I x) (feasible_sets I available)); trivial.
    exists []. rewrite in_feasible_sets. auto using subsets_nil, feasible_nil.
  Qed.

  Lemma listed_subset (x S available : list (product Demand)) :
    subset available x -> In S (subsets available) -> subset S available.
  Proof. intros [? _] ?. split; eauto using subsets_distinct, subsets_incl. Qed.

  Lemma prophet_over_nonneg s : 0 <= prophet_over I s.
  Proof. destruct s; apply (E_nonneg I WF); intros; apply greatest_nonneg. Qed.

  Lemma prophet_over_le s bound :
    (forall x S, realisation I x -> subset S (filter (in_scope I s) x) -> feasible I S = true ->
                 earnings I x S <= bound x) ->
    prophet_over I s <= E bound.
  Proof.
    intro Bound.
    destruct s; apply (E_le I WF); intros x Hx; pose proof (realisation_subset I WF x Hx) as Hxx;
      edestruct best_attained as (S & [HS Fits]%in_feasible_sets & ->); apply Bound; trivial;
      eauto using listed_subset, subset_filter.
    apply (listed_subset x _ _ Hxx) in HS. split; [apply HS|]. intros i Hi.
    apply filter_In. split; [now apply HS|]. unfold in_scope.
    rewrite (feasible_part I WF x [i] S); auto using subset_single.
  Qed.

  Lemma beta_range : 0 <= beta I <= 1.
  Proof.
    pose proof (positive_limits I WF) as Limits. unfold beta, feasible.
    destruct (limits I) as [| | budget |]; try lra. split; [apply greatest_nonneg|].
    apply greatest_le; [lra|]. intros i [_ Fits%Qle_bool_iff]%filter_In.
    simpl in Fits. apply Qle_shift_div_r; lra.
  Qed.

  Hypothesis Chances : gives_chances I.

  Definition prophets_sale x : Q :=
    least 1 (sale I x) (filter (fun S => earnings I x S =? best I x x) (feasible_sets I x)).

  Lemma prophets_set x : realisation I x ->
    exists S, In S (subsets x) /\ subset S x /\ feasible I S = true /\
              best I x x == earnings I x S /\ prophets_sale x == sale I x S.
  Proof.
    intro Hx. pose proof (fun S => listed_subset x S x (realisation_subset I WF x Hx)) as Listed.
    unfold prophets_sale. set (optimal := filter _ _).
    destruct (least_attained 1 (sale I x) optimal) as [Cap | (S & HS & ->)].
    - destruct (best_attained x x) as (S & HS & Best). exists S.
      assert (Optimal : In S optimal) by (apply filter_In; now rewrite Qeq_bool_iff).
      apply (least_le 1 (sale I x)) in Optimal. apply in_feasible_sets in HS as [HS Fits].
      pose proof (sale_range I Chances x S Hx (Listed S HS)). rewrite Cap in *.
      repeat split; try apply Listed; trivial. lra.
    - apply filter_In in HS as [[HS Fits]%in_feasible_sets Best%Qeq_bool_iff].
      exists S. repeat split; try apply Listed; trivial; lra.
  Qed.

  Lemma gamma_range : 0 <= gamma I <= 1.
  Proof.
    apply (E_chance I WF prophets_sale). intros x Hx.
    destruct (prophets_set x Hx) as (S & _ & HS & _ & _ & ->). now apply sale_range.
  Qed.

  Lemma OPT_le tau bound :
    (forall x S, realisation I x -> subset S x -> feasible I S = true ->
                 earnings I x S <= bound x + tau * sale I x S) ->
    OPT I <= E bound + tau * gamma I.
  Proof.
    intro Bound. change (gamma I) with (E prophets_sale).
    rewrite <- expected_scale, <- expected_plus. apply (E_le I WF). intros x Hx.
    destruct (prophets_set x Hx) as (S & _ & HS & Fits & -> & ->). auto.
  Qed.

  Lemma gains_of_part (gain : product Demand -> Q) S T :
    subset S T -> sum (fun i => Qmax 0 (gain i)) S <= sum (fun i => Qmax 0 (gain i)) T.
  Proof. intros [? ?]. apply sum_incl; auto using Q.le_max_l. Qed.

  Hypothesis Substitutes : has I Substitutable.

  (** Parting the prophet's set into its small and its large products loses no revenue. *)
  Lemma subadditivity budget :
    limits I = Knapsack budget -> OPT I <= prophet_over I Small + prophet_over I Large.
  Proof.
    intro Limits. simpl. rewrite <- expected_plus. apply (E_le I WF). intros x Hx.
    destruct (prophets_set x Hx) as (S & Listed & HS & Fits & -> & _).
    assert (Part : forall s, sum (fun i => phi (choice I) x S i * revenue i)
      (filter (in_scope I s) S)
                             <= best I x (filter (in_scope I s) x)).
    { intro s. pose proof (subset_filter (in_scope I s) S x HS) as HR.
      rewrite <- (best_ge x (filter (in_scope I s) S));
        eauto using subsets_filter_both, feasible_part.
      apply sum_le. intros i Hi. apply Qmult_le_compat_r; [now apply (Substitutes x S Hx HS _ HR)|].
      apply (revenue_nonneg I WF x S); eauto using subset_in. }
    unfold earnings. rewrite (sum_partition _ (in_scope I Small)).
    rewrite (filter_ext_in (fun i => negb (in_scope I Small i)) (in_scope I Large)).
    - apply Qplus_le_compat; apply Part.
    - intros i Hi. unfold in_scope.
      rewrite (feasible_part I WF x [i] S), Limits; auto using subset_single.
  Qed.

  Hypothesis Independent : has I IndependentEvaluation.
  Variable tau : Q.
  Hypothesis Threshold : 0 <= tau.

  Definition margins (s : scope) (share : product Demand -> Q) : Q :=
    excess (filter (in_scope I s) (products I)) (fun i => margin I tau (share i * tau) i).

  (** Feasible sets take at most [capacity] in all: 0 without a constraint, and otherwise 1. *)
  Definition loads_within (capacity : Q) : Prop :=
    forall S, feasible I S = true -> sum (load I) S <= capacity.

  Lemma set_bound x S rent capacity :
    realisation I x -> subset S x -> feasible I S = true -> loads_within capacity ->
    rent == 1 \/ (has I Iia /\ rent == no_sale I x S) ->
    earnings I x S <=
    sum (fun i => Qmax 0
      (margin I tau (load I i * tau) i)) S + tau * sale I x S + rent * capacity * tau.
  Proof.
    intros Hx HS Fits Loads Rent.
    rewrite (earnings_at_most I Chances Independent Substitutes x S tau (fun i => load I i * tau))
      with (rent := rent); eauto using Qmult_le_0_compat, load_nonneg, in_products.
    rewrite sum_scale_r. apply Loads in Fits. pose proof (no_sale_range I Chances x S Hx HS).
    assert (0 <= rent * tau) by (apply Qmult_le_0_compat; intuition lra). nra.
  Qed.

  (** The charge is 1 under the strong condition, and at most 2 without it. *)
  Lemma prophet_by_margins s charge :
    loads_within 1 -> charge == 2 \/ (has I Iia /\ charge == 1) ->
    prophet_over I s <= margins s (load I) + charge * tau.
  Proof.
    intros Loads Charge. unfold margins.
    rewrite <- (E_excess I WF), <- (E_const I WF (charge * tau)), <- expected_plus.
    apply prophet_over_le. intros x S Hx Scoped Fits.
    pose proof (subset_trans _ _ _ Scoped (passing_subset I WF _ x Hx)) as HS.
    pose proof (gains_of_part (fun i => margin I tau (load I i * tau) i) _ _ Scoped) as Gains.
    cbv beta in Gains. pose proof (sale_range I Chances x S Hx HS).
    destruct Charge as [-> | [Strong ->]].
    - rewrite (set_bound x S 1 1); auto with qarith. nra.
    - rewrite (set_bound x S (no_sale I x S) 1); auto with qarith. unfold no_sale. lra.
  Qed.

  (** Over all outcomes it is γ without a constraint, and 1 + γ with one. *)
  Lemma prophet_by_gamma capacity :
    loads_within capacity -> OPT I <= margins All (load I) + (capacity + gamma I) * tau.
  Proof.
    intro Loads. set (gain i := margin I tau (load I i * tau) i).
    rewrite (OPT_le tau (fun x => sum (fun i => Qmax 0 (gain i)) (filter (in_scope I All) x)
                                  + capacity * tau)).
    - rewrite expected_plus, (E_excess I WF), (E_const I WF). unfold margins, gain. lra.
    - intros x S Hx HS Fits. rewrite (set_bound x S 1 capacity); auto with qarith.
      enough (Scoped : subset S (filter (in_scope I All) x))
        by (apply (gains_of_part gain) in Scoped; unfold gain in *; lra).
      split; [apply HS|]. intros i Hi. apply filter_In. split; [now apply HS|]. unfold in_scope.
      rewrite (feasible_part I WF x [i] S); auto using subset_single.
  Qed.

  (** Where one product at most fits, it is 1 with no Condition 3. *)
  Lemma prophet_of_one s :
    (forall i j S, in_scope I s i = true -> in_scope I s j = true -> incl S (products I) ->
                   feasible I (i :: j :: S) = false) ->
    prophet_over I s <= margins s (fun _ => 1) + tau.
  Proof.
    intro Alone. unfold margins.
    rewrite <- (E_excess I WF). rewrite <- (E_const I WF tau) at 1. rewrite <- expected_plus.
    apply prophet_over_le. intros x S Hx Scoped Fits.
    pose proof (subset_trans _ _ _ Scoped (passing_subset I WF _ x Hx)) as HS.
    pose proof (gains_of_part (fun i => margin I tau (1 * tau) i) _ _ Scoped) as Gains.
    destruct S as [|i [|j S]]; unfold earnings; simpl in Gains |- *; [lra | |].
    - pose proof (Q.le_max_r 0 (margin I tau (1 * tau) i)) as Max.
      rewrite (margin_at I Independent x), no_sale_alone in Max at 1 by trivial. lra.
    - rewrite Alone in Fits; [easy | ..].
      1, 2: apply (filter_In (in_scope I s) _ x), Scoped; auto with datatypes.
      intros k Hk. apply (in_products I x _ k Hx HS). auto with datatypes.
  Qed.
End Prophet.
