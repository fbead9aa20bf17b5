(** LCF and RUM meet the weak conditions. In both, each product draws a level or drops out, and
    the highest level sells. *)

From ProphetExact Require Export Expectation.

Lemma above_transitive u l v m w n :
  above u l v m = true -> above v m w n = true -> above u l w n = true.
Proof.
  unfold above. destruct (Nat.ltb_spec l m), (Nat.ltb_spec m n), (Nat.ltb_spec l n);
    comparisons; simpl; trivial; try lia; lra.
Qed.

Lemma above_total u m v n : m <> n -> above u m v n = negb (above v n u m).
Proof.
  intro. unfold above. destruct (Nat.ltb_spec m n), (Nat.ltb_spec n m); try lia; trivial.
  now rewrite negb_involutive.
Qed.

Definition indicator (b : bool) : Q := if b then 1 else 0.

Section Levels.
  Context {Demand : Type} (points : product Demand -> list point).
  Implicit Types (i j : product Demand) (S : list (product Demand)) (u t : point).

  (** A region is a set of pairs of a level and a position. *)
  Definition within (region : Q -> nat -> bool) j : Q :=
    sum (fun u => mass u * indicator (region (utility u) (position j))) (points j).

  Definition over (level : Q) (n : nat) : Q -> nat -> bool := fun v m => above v m level n.

  Definition unbeaten S level n : Q := multiply (fun j => 1 - within (over level n) j) S.

  Definition wins S i : Q :=
    sum (fun u => mass u * unbeaten (without i S) (utility u) (position i)) (points i).

  (** The expectation of [g] at the winner's level and position. *)
  Definition at_winner (g : Q -> nat -> Q) S : Q :=
    sum (fun i => sum (fun u => g (utility u) (position i) *
                                (mass u * unbeaten (without i S) (utility u) (position i)))
                      (points i)) S.

  Lemma at_winner_linear S g f h k c :
    (forall v i, In i S ->
      g v (position i) == f v (position i) + c * (h v (position i) - k v (position i))) ->
    at_winner g S == at_winner f S + c * (at_winner h S - at_winner k S).
  Proof.
    intro H. unfold at_winner. rewrite <- sum_minus, <- sum_scale, <- sum_plus. apply sum_eq.
    intros i Hi.
    rewrite <- sum_minus, <- sum_scale, <- sum_plus. apply sum_eq. intros u _. rewrite H by trivial.
    lra.
  Qed.

  Lemma at_winner_combination S f (h : point -> Q -> nat -> Q) (c : point -> Q) l : forall g,
    (forall v i, In i S -> g v (position i) ==
       f v (position i) + sum (fun t => c t * (h t v (position i) - f v (position i))) l) ->
    at_winner g S == at_winner f S + sum (fun t => c t * (at_winner (h t) S - at_winner f S)) l.
  Proof.
    induction l as [|t l IH]; simpl; intros g H.
    - rewrite (at_winner_linear S g f f f 0); [lra|]. intros. rewrite H by trivial. lra.
    - set (rest v n := f v n + sum (fun t => c t * (h t v n - f v n)) l).
      rewrite (at_winner_linear S g rest (h t) f (c t)), (IH rest); [lra | easy |].
      intros. rewrite H by trivial. unfold rest. lra.
  Qed.

  Lemma at_winner_cons g j S : ~ In (position j) (map position S) ->
    at_winner g (j :: S) ==
    sum (fun t => g (utility t) (position j) * (mass t * unbeaten S (utility t) (position j)))
      (points j) +
    at_winner (fun v n => g v n * (1 - within (over v n) j)) S.
  Proof.
    intro New. unfold at_winner. cbn [sum]. rewrite without_head, without_absent by trivial.
    apply Qplus_inj_l, sum_eq. intros i Hi. apply sum_eq. intros u _.
    rewrite without_other by (intro Same; apply New; rewrite Same; now apply in_map).
    unfold unbeaten. cbn [multiply]. lra.
  Qed.

  (** The winner lies in an upward closed region exactly when some product does. *)
  Lemma winner_within S : NoDup (map position S) -> forall region,
    (forall w m v n, above w m v n = true -> region v n = true -> region w m = true) ->
    at_winner (fun v n => indicator (region v n)) S ==
    1 - multiply (fun j => 1 - within region j) S.
  Proof.
    induction S as [|j S IH]; [easy|]. intros [New Distinct]%NoDup_cons_iff region Closed.
    specialize (IH Distinct). rewrite at_winner_cons by trivial.
    rewrite (at_winner_combination S (fun v n => indicator (region v n))
               (fun t v n => indicator (over (utility t) (position j) v n))
               (fun t => mass t * indicator (region (utility t) (position j))) (points j)).
    - cbn [multiply]. set (none := multiply _ S).
      rewrite Qplus_comm, <- Qplus_assoc, <- sum_plus.
      rewrite (sum_eq _ (fun t => mass t * indicator (region (utility t) (position j)) * none)).
      + rewrite sum_scale_r, IH by trivial. fold none (within region j). lra.
      + intros t _. rewrite !IH by (unfold over; eauto using above_transitive).
        unfold none, unbeaten. lra.
    - intros v i Hi. unfold within.
      assert (Other : position i <> position j)
        by (intro Same; apply New; rewrite <- Same; now apply in_map).
      induction (points j) as [|t l IHl]; simpl; [lra|]. unfold over in *.
      pose proof (Closed v (position i) (utility t) (position j)) as Up.
      pose proof (Closed (utility t) (position j) v (position i)) as Down.
      rewrite (above_total v (position i) (utility t)) in * by trivial.
      destruct (above (utility t) _ _ _), (region v _), (region (utility t) _); simpl in *; lra.
  Qed.

  Definition stays_out j : Q := 1 - sum mass (points j).

  Lemma someone_wins S : NoDup (map position S) -> sum (wins S) S == 1 - multiply stays_out S.
  Proof.
    intro Distinct. rewrite (multiply_eq _ (fun j => 1 - within (fun _ _ => true) j)).
    - rewrite <- winner_within by trivial. apply sum_eq. intros. apply sum_eq. intros. simpl. lra.
    - intros. unfold within, stays_out. simpl. now rewrite (sum_scale_r 1 mass), Qmult_1_r.
  Qed.

  Variable I : instance Demand.
  Hypothesis WF : well_formed I.
  Hypothesis Chooses : adds_up (choice I) = false.
  Hypothesis Formula : forall x S i, incl S (products I) -> phi (choice I) x S i == wins S i.
  Hypothesis Masses : forall i, In i (products I) ->
    sum mass (points i) <= 1 /\ forall u, In u (points i) -> 0 <= mass u.

  Lemma within_range region j : In j (products I) -> 0 <= stays_out j <= 1 - within region j /\
                                                     1 - within region j <= 1.
  Proof.
    intros [Total Nonneg]%Masses. unfold stays_out.
    enough (0 <= within region j <= sum mass (points j)) by lra.
    split; [apply sum_nonneg | apply sum_le]; intros u Hu%Nonneg; destruct (region _ _); simpl; lra.
  Qed.

  Lemma stays_out_range j : In j (products I) -> 0 <= stays_out j <= 1.
  Proof. intros ?%(within_range (over 0 0)). lra. Qed.

  Section OneSet.
    Variables (x S : list (product Demand)).
    Hypotheses (Hx : realisation I x) (HS : subset S x).

    Lemma known : incl S (products I).
    Proof. intro. now apply (in_products I x). Qed.

    Lemma ranking_no_sale : no_sale I x S == multiply stays_out S.
    Proof.
      unfold no_sale, sale, customers.
      rewrite Chooses, (sum_eq _ _ S (fun i _ => Formula x S i known)).
      rewrite (someone_wins S) by now apply (distinct_positions I WF x). lra.
    Qed.

    Lemma wins_at_least i : In i S ->
      0 <= sum mass (points i) * multiply stays_out (without i S) <= phi (choice I) x S i.
    Proof.
      intros [_ Nonneg]%known%Masses. rewrite (Formula x S i known), <- sum_scale_r.
      assert (Range :
        forall v n, 0 <= multiply stays_out (without i S) <= unbeaten (without i S) v n).
      { intros. apply multiply_le. intros j [Hj%known _]%in_without. now apply within_range. }
      split; [apply sum_nonneg | apply sum_le]; intros u Hu%Nonneg;
        specialize (Range (utility u) (position i)); nra.
    Qed.
  End OneSet.

  Lemma wins_alone x i : In i (products I) -> phi (choice I) x [i] i == sum mass (points i).
  Proof.
    intro Hi. rewrite Formula by now intros j [<- | []]. apply sum_eq. intros u _.
    rewrite without_head by trivial. apply Qmult_1_r.
  Qed.

  Lemma ranking_meets : gives_chances I /\
    Forall (has I) [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia].
  Proof.
    split; [|repeat apply Forall_cons; trivial]; intros x S Hx HS;
      pose proof (known x S Hx HS) as Known.
    - split; [|intros i Hi%(wins_at_least x S Hx HS); lra].
      pose proof (ranking_no_sale x S Hx HS). unfold no_sale in *.
      destruct (multiply_chances stays_out S); auto using stays_out_range. lra.
    - intros R HR. pose proof (subset_trans _ _ _ HR HS) as HRx. split.
      + rewrite !ranking_no_sale by trivial. apply multiply_incl; try apply HR.
        auto using stays_out_range.
      + intros i Hi. rewrite !Formula by eauto using known. apply sum_le. intros u Hu.
        assert (0 <= mass u) by (apply (Masses i); eauto using subset_in).
        enough (unbeaten (without i S) (utility u) (position i) <=
                unbeaten (without i R) (utility u) (position i)) by nra.
        apply multiply_incl; try apply (filter_subset _ R S HR).
        intros j [Hj%Known%(within_range (over (utility u) (position i))) _]%in_without. lra.
    - intros. now rewrite !Formula.
    - intros i Hi. rewrite wins_alone, ranking_no_sale
        by (unfold without; auto using subset_filtered).
      now apply wins_at_least.
    - intros i Hi. pose proof (without_permutation i S (distinct_positions I WF x S Hx HS) Hi)
        as Split.
      rewrite wins_alone, !ranking_no_sale by eauto using subset_single, subset_in.
      rewrite (multiply_permutation _ _ _ Split). cbn [multiply].
      pose proof (wins_at_least x S Hx HS i Hi). pose proof (stays_out_range i (Known i Hi)). nra.
  Qed.
End Levels.

(** A considered product has the level −fare. *)
Theorem lcf_meets : meets LCF [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia].
Proof.
  intros I [Model Range] WF.
  apply (ranking_meets (fun i => [Point (consideration (demand i)) (- fare (demand i))])); trivial.
  - now rewrite Model.
  - intros x S i _. rewrite Model. unfold wins. simpl. rewrite Qplus_0_r.
    apply Qmult_comp, multiply_eq; [easy|]. intros j _. unfold within, over. simpl.
    destruct (above _ _ _ _); simpl; lra.
  - intros i ?%Range. simpl. split; [lra|]. now intros u [<- | []].
Qed.

(** A utility below the outside option's drops out. *)
Theorem rum_meets : meets RUM [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia].
Proof.
  intros I (outside & Model & Masses) WF.
  apply (ranking_meets (fun i => filter (fun u => outside <=? utility u) (demand i))); trivial.
  - now rewrite Model.
  - intros x S i Known. rewrite Model. apply sum_eq. intros u [_ Inside%Qle_bool_iff]%filter_In.
    apply Qmult_comp, multiply_eq; [easy|]. intros j [[Whole _]%Known%Masses _]%in_without.
    unfold within. rewrite <- Whole, !sum_filter, <- sum_minus. apply sum_eq. intros v _.
    unfold over, above. destruct (_ <? _)%nat; comparisons; simpl; lra.
  - intros i [Whole Nonneg]%Masses. split; [|now intros u [?%Nonneg _]%filter_In].
    rewrite <- Whole, sum_filter. apply sum_le. intros u ?%Nonneg. comparisons; lra.
Qed.
