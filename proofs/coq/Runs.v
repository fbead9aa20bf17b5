(** Feasible sets, and what a threshold policy holds at the end of any order. *)

From ProphetExact Require Export Expectation.

Section Runs.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I).

  Lemma feasible_nil : feasible I [] = true.
  Proof.
    pose proof (positive_limits I WF) as Limits. unfold feasible.
    destruct (limits I); trivial; [apply Qle_bool_iff; simpl; lra | now apply forallb_forall].
  Qed.

  Lemma feasible_subset S T :
    subset S T -> incl T (products I) -> feasible I T = true -> feasible I S = true.
  Proof.
    intros HS Known. unfold feasible. destruct (limits I) as [| k | budget | number category limit].
    - trivial.
    - rewrite !Nat.leb_le. apply Nat.le_trans, NoDup_incl_length; apply HS.
    - rewrite !Qle_bool_iff. apply Qle_trans, sum_incl; try apply HS.
      intros i Hi%Known. now apply (in_range I WF).
    - rewrite !forallb_forall. intros Fits c Hc%Fits. rewrite Nat.leb_le in *.
      eapply Nat.le_trans; [|exact Hc]. apply NoDup_incl_length; now apply (filter_subset _ S T).
  Qed.

  Lemma feasible_part x S T :
    realisation I x -> subset T x -> subset S T -> feasible I T = true -> feasible I S = true.
  Proof. intros Hx HT HS. apply feasible_subset; trivial. intro. now apply (in_products I x). Qed.

  Lemma load_nonneg i : In i (products I) -> 0 <= load I i.
  Proof.
    intros Hi%(in_range I WF). pose proof (positive_limits I WF). unfold load.
    destruct (limits I); try apply div_nonneg; try apply of_nat_nonneg; lra.
  Qed.

  Variable wanted : product Demand -> bool.

  Lemma run_extends arrivals : forall held, incl held (run I wanted held arrivals).
  Proof.
    induction arrivals as [|i later IH]; simpl; intro held; [easy|].
    destruct (wanted i && _); auto. intros j Hj. apply IH. now right.
  Qed.

  (** Whatever passes is either kept or no longer fits. *)
  Definition maximal (passing kept : list (product Demand)) : Prop :=
    exists skipped, Permutation passing (kept ++ skipped) /\
                    forall j, In j skipped -> feasible I (j :: kept) = false.

  Lemma run_from arrivals : forall held, subset (held ++ arrivals) (products I) ->
    maximal (held ++ filter wanted arrivals) (run I wanted held arrivals).
  Proof.
    induction arrivals as [|i later IH]; simpl; intros held [Distinct Known]; [now exists []|].
    rewrite <- Permutation_middle in Distinct.
    assert (Known' : incl (i :: held ++ later) (products I)).
    { intro j. rewrite Permutation_middle. apply Known. }
    pose proof (proj1 (NoDup_cons_iff _ _) Distinct) as [New Rest].
    destruct (incl_cons_inv Known') as [Hi Others].
    destruct (wanted i); [destruct (feasible I (i :: held)) eqn:Fits|]; simpl.
    - destruct (IH (i :: held)) as (skipped & Split & Blocked); [now split|].
      exists skipped. now rewrite <- Permutation_middle.
    - destruct (IH held) as (skipped & Split & Blocked); [now split|].
      exists (i :: skipped). split; [now rewrite <- !Permutation_middle, Split|].
      intros j [<- | Hj]; auto. rewrite <- not_true_iff_false in *. contradict Fits.
      revert Fits. apply feasible_subset.
      + split; [|auto using run_extends with datatypes].
        clear - Distinct. induction later as [|j later IH]; [now rewrite app_nil_r in Distinct|].
        now apply IH, (NoDup_remove_1 (i :: held) later j).
      + apply incl_cons; trivial. intros j Hj. apply Others.
        assert (Hj' : In j (held ++ filter wanted later)) by (rewrite Split; auto with datatypes).
        rewrite in_app_iff, ?filter_In in *. tauto.
    - apply IH. now split.
  Qed.

  Variables (x arrivals : list (product Demand)).
  Hypotheses (Hx : realisation I x) (Order : Permutation arrivals x).
  Notation kept := (run I wanted [] arrivals).

  Lemma run_maximal : maximal (filter wanted x) kept.
  Proof.
    destruct (realisation_subset I WF x Hx) as [Distinct _].
    destruct (run_from arrivals []) as (skipped & Split & Blocked).
    - split; simpl; [now rewrite Order|]. intro j. rewrite Order. apply (drawn_from x _ Hx).
    - exists skipped. split; trivial. rewrite <- Split. simpl.
      apply NoDup_Permutation; try apply NoDup_filter; trivial; [now rewrite Order|].
      intro j. now rewrite !filter_In, Order.
  Qed.

  Lemma passing_subset : subset (filter wanted x) x.
  Proof. now apply (subset_filter _ _ x), realisation_subset with I. Qed.

  Lemma front_subset (S rest T : list (product Demand)) :
    NoDup T -> Permutation T (S ++ rest) -> subset S T.
  Proof.
    intros Distinct Split. split; [|intros j Hj; rewrite Split; auto with datatypes].
    rewrite Split in Distinct. clear Split.
    induction rest; [now rewrite app_nil_r in Distinct | eauto using NoDup_remove_1].
  Qed.

  Lemma kept_passes : subset kept (filter wanted x).
  Proof.
    destruct run_maximal as (skipped & Split & _).
    eapply front_subset; [apply passing_subset | exact Split].
  Qed.

  Lemma kept_subset : subset kept x.
  Proof. exact (subset_trans _ _ _ kept_passes passing_subset). Qed.

  Lemma kept_wanted i : In i kept -> wanted i = true.
  Proof. now intros [_ ?]%(subset_in _ _ _ kept_passes)%filter_In. Qed.

  Lemma kept_or_blocked j : In j (filter wanted x) ->
    In j kept \/ subset (j :: kept) (filter wanted x) /\ feasible I (j :: kept) = false.
  Proof.
    destruct run_maximal as (skipped & Split & Blocked).
    rewrite Split at 1. intros [Hj | Hj]%in_app_or; [now left | right; split; auto].
    apply in_split in Hj as (before & after & ->).
    apply (front_subset _ (before ++ after)); [apply passing_subset|].
    now rewrite Split, <- !Permutation_middle.
  Qed.

  Lemma all_kept_or_one_blocked :
    Permutation (filter wanted x) kept \/
    exists j, subset (j :: kept) (filter wanted x) /\ feasible I (j :: kept) = false.
  Proof.
    destruct run_maximal as ([|j skipped] & Split & Blocked).
    - left. now rewrite app_nil_r in Split.
    - right. exists j. split; auto with datatypes.
      apply (front_subset _ skipped); [apply passing_subset|].
      now rewrite Split, <- Permutation_middle.
  Qed.
End Runs.

(** Every permutation of the positions is an order that can be fixed in advance. *)
Lemma arrange_reorders {Demand} (I : instance Demand) order :
  well_formed I -> Permutation order (seq 0 (length (items I))) ->
  reorders I (fun _ => arrange order).
Proof.
  intros WF Order _ x Hx. unfold arrange. rewrite Order, <- (realisation_positions I WF x Hx).
  pose proof (distinct_positions I WF x x Hx (realisation_subset I WF x Hx)) as Distinct.
  rewrite flat_map_concat_map, map_map, (map_ext_in _ (fun i => [i])).
  - clear. induction x; simpl; auto.
  - intros i Hi. clear - Distinct Hi.
    assert (Absent : forall n S, ~ In n (map position S) ->
                     filter (fun j : product Demand => (position j =? n)%nat) S = []).
    { induction S as [|j S IH]; simpl; [easy|]. destruct (Nat.eqb_spec (position j) n); tauto. }
    induction x as [|j x IH]; [easy|]. apply NoDup_cons_iff in Distinct as [New Distinct].
    simpl. destruct Hi as [-> | Hi]; [now rewrite Nat.eqb_refl, Absent|].
    destruct (Nat.eqb_spec (position j) (position i)) as [Same|]; auto.
    elim New. rewrite Same. now apply in_map.
Qed.
