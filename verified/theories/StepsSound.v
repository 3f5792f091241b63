(** A valid step keeps true triples true, and a clash cannot be true. *)

From Coq Require Import Bool List Setoid.
From Warrant Require Import Semantics Certificate Order Maps Vocabulary Steps.
Import ListNotations.

Section InAnInterpretation.
  Variables (s : setting) (I : interpretation) (A : text -> thing I).
  Hypothesis of_regime : interpretation_of (in_force s) I.

  Let simple : simple_interpretation I := regime_is_simple _ _ of_regime.

  (** A blank node that is neither in the premise nor allocated means nothing yet. So it is in no true step, and
      allocating it later cannot disturb one. *)
  Definition meaning (known : allocations) (t : term) : option (thing I) :=
    match t with
    | Blank label => if in_premise s label || TextMap.has label known then denotation I A (origin known t) else None
    | _ => denotation I A t
    end.

  Definition holds (known : allocations) (t : triple) : Prop :=
    let '(u, p, o) := t in
    exists x q y, meaning known u = Some x /\ meaning known p = Some q /\ meaning known o = Some y /\ IEXT I q x y.

  Definition is_coherent (known : allocations) : Prop :=
    forall label found, TextMap.find label known = Some found ->
      in_premise s label = false /\
      exists x, meaning known (target found) = Some x /\ meaning known (Blank label) = Some x.

  Definition extends (known later : allocations) : Prop :=
    forall t x, meaning known t = Some x -> meaning later t = Some x.

  Lemma holds_later known later t : extends known later -> holds known t -> holds later t.
  Proof. destruct t as [[u p] o]. intros grown (x & q & y & ? & ? & ? & ?). exists x, q, y. auto. Qed.

  Lemma meaning_is_of_origin known t x : meaning known t = Some x -> denotation I A (origin known t) = Some x.
  Proof. destruct t; cbn [meaning]; [easy | now destruct (_ || _) | easy]. Qed.

  Lemma meaning_by_fixed_origin data known t v :
    D_conditions I data -> fixed_datum (origin known t) = Some v -> meaning known t = Some (data v).
  Proof.
    intros D fixed. pose proof (fixed_datum_sound _ _ A _ _ D fixed) as denotes.
    destruct t as [|label|]; [exact denotes | | exact denotes].
    unfold meaning, TextMap.has. rewrite denotes. cbn [origin] in fixed.
    destruct (TextMap.find label known); [now rewrite orb_true_r | discriminate].
  Qed.

  Lemma allocate_sound known later node t x :
    is_coherent known -> meaning known t = Some x -> allocate s known node t = Some later ->
    is_coherent later /\ extends known later /\ meaning later node = Some x.
  Proof.
    intros coherent means. destruct node as [|label|]; try discriminate. cbn [allocate].
    destruct (in_premise s label) eqn:outside; [discriminate|].
    destruct (TextMap.find label known) as [earlier|] eqn:found.
    - destruct (same_spec (target earlier) t) as [<- |]; [intros [= <-] | discriminate].
      destruct (coherent _ _ found) as (_ & y & ? & ?). split; [assumption|]. split; [now intros ? ? | congruence].
    - intros [= <-]. set (later := TextMap.add _ _ _).
      assert (grown : extends known later).
      { intros [|other|] y; try easy. unfold meaning, origin, TextMap.has, later. rewrite TextMap.find_add.
        destruct (same_spec label other) as [<- |]; [now rewrite outside, found | easy]. }
      assert (new : meaning later (Blank label) = Some x).
      { unfold meaning, TextMap.has. cbn [origin]. unfold later. rewrite TextMap.find_add, same_refl, orb_true_r.
        now apply meaning_is_of_origin. }
      split; [|now split]. intros other entry. unfold later at 1. rewrite TextMap.find_add.
      destruct (same_spec label other) as [<- |]; [intros [= <-]; eauto|].
      intros (? & y & ? & ?)%coherent. eauto 6.
  Qed.

  Lemma holds_typing known t class :
    holds known (typing t class) <-> exists x, meaning known t = Some x /\ ICEXT I (IS I class) x.
  Proof.
    split; [intros (x & q & y & ? & [= <-] & [= <-] & ?); eauto|].
    intros (x & ? & ?). now exists x, (IS I rdf_type), (IS I class).
  Qed.

  Lemma axiom_holds known fixed about t :
    satisfies_axioms I fixed about -> is_axiom fixed about t = true -> holds known t.
  Proof.
    intros axioms test. destruct (is_axiom_sound _ _ _ _ simple axioms test) as (u & p & o & -> & pair).
    now exists (IS I u), (IS I p), (IS I o).
  Qed.

  (** Opens the true triples among the hypotheses, and gives each term one meaning. *)
  Ltac open_triples :=
    repeat match goal with
    | H : Forall _ (_ :: _) |- _ => apply Forall_cons_iff in H as [? ?]
    | H : holds _ (typing _ _) |- _ => apply holds_typing in H as (? & ? & ?)
    | H : holds _ (_, _, _) |- _ => destruct H as (? & ? & ? & ? & ? & ? & ?)
    | H : meaning _ (Iri _) = Some _ |- _ => injection H as <-
    | H : meaning ?k ?t = Some _, G : meaning ?k ?t = Some _ |- _ => rewrite H in G; injection G as <-
    end.

  Section UnderRdf.
    Variable data : datum -> thing I.
    Hypotheses (D : D_conditions I data) (RDF : rdf_conditions I data).

    Lemma recognised_object_sound known t l d :
      holds known t -> recognised_object known t = Some (l, d) ->
      exists v, value_of l = Some v /\ IL I l = Some (data v) /\ ICEXT I (IS I (datatype_iri d)) (data v).
    Proof.
      destruct t as [[u p] o]. intros (_ & _ & y & _ & _ & means%meaning_is_of_origin & _).
      unfold recognised_object; cbn [snd]. destruct (origin known o) as [| |k]; try discriminate.
      destruct (datatype_of k) as [e|] eqn:recognised; [intros [= -> ->] | discriminate].
      cbn [denotation] in means. rewrite (recognised_literal _ _ _ _ D recognised) in *.
      destruct (value_of l) as [v|] eqn:value; [|discriminate]. exists v. repeat split.
      apply (datatypes_hold_their_values _ _ RDF). destruct (value_has_datatype _ _ value) as (e & ? & ?).
      exists v. split; congruence.
    Qed.

    Lemma by_rdf_sound known t r cited : Forall (holds known) cited -> by_rdf known t r cited = true -> holds known t.
    Proof.
      intros earlier. destruct r; try discriminate; cbn [by_rdf].
      - destruct cited; [apply axiom_holds, RDF | discriminate].
      - destruct cited as [|u [|]]; try discriminate. apply Forall_inv in earlier.
        destruct (recognised_object known u) as [[l d]|] eqn:object; [intros ->%same_true | discriminate].
        destruct (recognised_object_sound _ _ _ _ earlier object) as (v & _ & ? & ?). apply holds_typing. eauto.
      - destruct cited as [|[[u p] o] [|]]; try discriminate. intros ->%same_true. open_triples.
        apply holds_typing. eexists. split; [eassumption|].
        eapply (properties_are_typed _ _ RDF), IEXT_maps_IP_into_IR; eassumption.
      - destruct cited; [|discriminate]. destruct (fixed_datum _) as [v|] eqn:fixed; [|discriminate].
        intros (d & _ & [inside ->%same_true]%andb_prop)%existsb_exists. apply holds_typing. exists (data v).
        split; [now apply meaning_by_fixed_origin | apply (datatypes_hold_their_values _ _ RDF); eauto].
      - intros [_ listed%is_among_true]%andb_prop. rewrite Forall_forall in earlier. auto.
      - destruct cited as [|u [|]]; try discriminate. intros ->%same_true. now apply Forall_inv in earlier.
    Qed.

    Lemma by_rdfD1_sound known later t cited :
      is_coherent known -> holds known cited -> by_rdfD1 s known t cited = Some later ->
      is_coherent later /\ extends known later /\ holds later t.
    Proof.
      intros coherent earlier. destruct t as [[u p] o]. unfold by_rdfD1.
      destruct (recognised_object known cited) as [[l d]|] eqn:object; [|discriminate].
      destruct (recognised_object_sound _ _ _ _ earlier object) as (v & value & denotes & member).
      destruct (same _ (typing u _)) eqn:is_typing.
      - apply same_true in is_typing as ->. rewrite holds_typing.
        destruct (same_spec (origin known u) (Literal l)) as [from_literal | _].
        + intros [= <-]. split; [assumption|]. split; [now intros ? ?|]. exists (data v). split; [|assumption].
          apply meaning_by_fixed_origin; [assumption | now rewrite from_literal].
        + intros (? & ? & ?)%(allocate_sound _ _ _ (Literal l) _ coherent denotes). eauto 6.
      - destruct (same_spec cited (u, p, Literal l)) as [-> |]; [|discriminate].
        destruct earlier as (x & q & y & ? & ? & means & ?).
        intros (? & grown & ?)%(allocate_sound _ _ _ _ _ coherent means). do 2 (split; [assumption|]). exists x, q, y.
        auto.
    Qed.

    Lemma ill_typed_means_nothing known t : is_ill_typed t = true -> meaning known t = None.
    Proof.
      destruct t as [| |l]; try discriminate. cbn [is_ill_typed meaning denotation].
      destruct (datatype_of l) eqn:recognised; [|discriminate]. rewrite (recognised_literal _ _ _ _ D recognised).
      now destruct (value_of l).
    Qed.

    Lemma clash_is_false known cited : Forall (holds known) cited -> is_clash known cited = true -> False.
    Proof.
      intro earlier. destruct cited as [|[[x p] o] others]; [discriminate|].
      assert (typed : forall d, is_among (typing x (datatype_iri d)) ((x, p, o) :: others) = true ->
                exists v, in_value_space d v = true /\ meaning known x = Some (data v)).
      { intros d listed%is_among_true. rewrite Forall_forall in earlier.
        apply earlier, holds_typing in listed as (y & ? & (v & ? & ->)%(datatypes_hold_their_values _ _ RDF)). eauto. }
      unfold is_clash. intros [ill_typed | [_ [excluded | both]%orb_prop]%andb_prop]%orb_prop.
      - destruct others; [|discriminate].
        apply existsb_exists in ill_typed as (t & place & nothing%(ill_typed_means_nothing known)).
        open_triples. destruct place as [<- | [<- | [<- | []]]]; congruence.
      - apply existsb_exists in excluded as (d & _ & [(v & inside & means)%typed outside]%andb_prop).
        destruct (fixed_datum _) as [w|] eqn:fixed; [|discriminate].
        rewrite (meaning_by_fixed_origin _ _ _ _ D fixed) in means. injection means as ->%(data_are_distinct _ _ D).
        now rewrite inside in outside.
      - apply andb_prop in both as [(v & string & means)%typed (w & pair & also)%typed].
        rewrite means in also. injection also as ->%(data_are_distinct _ _ D).
        discriminate (one_value_space _ _ _ string pair).
    Qed.

    Hypothesis RDFS : rdfs_conditions I.

    Lemma schema_inference_sound known r cited t :
      Forall (holds known) cited -> schema_inference r cited = Some t -> holds known t.
    Proof.
      intro earlier.
      assert (ends : forall q x y, IEXT I q x y -> ICEXT I (IS I rdfs_Resource) x /\ ICEXT I (IS I rdfs_Resource) y).
      { intros q x y pair%(IEXT_maps_IP_into_IR _ simple). now rewrite !(all_are_resources _ RDFS). }
      destruct r; try discriminate; destruct cited as [|[[u1 p1] o1] [|[[u2 p2] o2] [|]]]; try discriminate;
        cbn [schema_inference]; try (destruct (_ : bool) eqn:test in |- *; [|discriminate]); intros [= <-];
        split_tests; try (rewrite test in earlier); subst; open_triples;
        do 3 eexists; repeat (split; [eassumption || reflexivity|]).
      - eapply (domains_hold _ RDFS); eassumption.
      - eapply (ranges_hold _ RDFS); eassumption.
      - eapply proj1, ends; eassumption.
      - eapply proj2, ends; eassumption.
      - eapply (subproperty_is_transitive _ RDFS); eassumption.
      - now apply (subproperty_is_reflexive _ RDFS), (properties_are_typed _ _ RDF).
      - eapply (subproperties_are_included _ RDFS); eassumption.
      - now apply (classes_are_under_resource _ RDFS).
      - eapply (subclasses_are_included _ RDFS); eassumption.
      - now apply (subclass_is_reflexive _ RDFS).
      - eapply (subclass_is_transitive _ RDFS); eassumption.
      - now apply (memberships_are_under_member _ RDFS).
      - now apply (datatypes_are_under_literal _ RDFS).
    Qed.

    Lemma every_iri_is_a_resource iri : ICEXT I (IS I rdfs_Resource) (IS I iri).
    Proof.
      apply (all_are_resources _ RDFS). destruct (IS_maps_into_IR_or_IP _ simple iri) as [| property]; [assumption|].
      now apply (properties_are_typed _ _ RDF), (IEXT_maps_IP_into_IR _ simple) in property.
    Qed.

    Lemma by_rdfs_sound known t r cited : Forall (holds known) cited -> by_rdfs t r cited = true -> holds known t.
    Proof.
      intro earlier.
      assert (by_schema :
        match schema_inference r cited with Some u => same t u | None => false end = true -> holds known t).
      { destruct (schema_inference r cited) eqn:inference; [intros ->%same_true | discriminate].
        eapply schema_inference_sound; eassumption. }
      destruct r; try exact by_schema; (destruct cited; [|exact by_schema]); cbn [by_rdfs].
      - apply axiom_holds, RDFS.
      - intros (d & _ & ->%same_true)%existsb_exists. apply holds_typing. eexists. split; [reflexivity | apply RDFS].
      - destruct t as [[[iri| |] p] o]; try discriminate. intros ->%same_true.
        apply holds_typing. eexists. split; [reflexivity | apply every_iri_is_a_resource].
    Qed.
  End UnderRdf.

  Hypothesis premise_holds : forall known t, is_coherent known -> is_premise s t = true -> holds known t.

  Theorem judge_sound known later t r cited :
    is_coherent known -> Forall (holds known) cited -> judge s known t r cited = Some later ->
    is_coherent later /\ extends known later /\ holds later t.
  Proof.
    intros coherent earlier.
    assert (unallocating : forall test : bool, (test = true -> holds known t) ->
              (if test then Some known else None) = Some later ->
                is_coherent later /\ extends known later /\ holds later t).
    { intros [|] valid; [intros [= <-] | discriminate]. split; [assumption|]. split; [now intros ? ? | auto]. }
    assert (by_regime :
              has_rdf (in_force s) && by_rdf known t r cited || has_rdfs (in_force s) && by_rdfs t r cited = true ->
              holds known t).
    { intros [[rdf test]%andb_prop | [rdfs test]%andb_prop]%orb_prop.
      - destruct (regime_has_rdf _ _ of_regime rdf) as (data & D & RDF). eapply by_rdf_sound; eassumption.
      - destruct (regime_has_rdf _ _ of_regime (rdfs_has_rdf _ rdfs)) as (data & D & RDF).
        eapply by_rdfs_sound; eauto using regime_has_rdfs. }
    pose proof (unallocating _ by_regime) as otherwise. destruct t as [[u p] o].
    destruct r; try exact otherwise; destruct cited as [|[[u1 p1] o1] [|]]; try exact otherwise; cbn [judge].
    - now apply unallocating, premise_holds.
    - destruct (same _ _) eqn:test; [|discriminate]. apply same_true in test as [= -> ->].
      apply Forall_inv in earlier as (x & q & y & ? & ? & means & ?).
      intros (? & grown & ?)%(allocate_sound _ _ _ _ _ coherent means). do 2 (split; [assumption|]). exists x, q, y.
      auto.
    - destruct (same _ _) eqn:test; [|discriminate]. apply same_true in test as [= -> ->].
      apply Forall_inv in earlier as (x & q & y & means & ? & ? & ?).
      intros (? & grown & ?)%(allocate_sound _ _ _ _ _ coherent means). do 2 (split; [assumption|]). exists x, q, y.
      auto.
    - destruct (has_rdf (in_force s)) eqn:rdf; [|discriminate].
      destruct (regime_has_rdf _ _ of_regime rdf) as (data & D & RDF).
      apply (by_rdfD1_sound _ D RDF); [assumption | now apply Forall_inv in earlier].
  Qed.
End InAnInterpretation.
