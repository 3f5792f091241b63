//! The workloads under `owl-rl`.

use crate::generate::Graphs;
use fastrand::Rng;

/// How many floors a house has, and how many rooms a floor.
pub const FLOORS: usize = 5;
pub const ROOMS: usize = 20;
const HOUSE_TRIPLES: usize = 1 + FLOORS * (2 + 16 * ROOMS);

const ESTATE_SCHEMA: &str =
    ":House rdfs:subClassOf :Site . :Storey rdfs:subClassOf :Site . :Chamber rdfs:subClassOf :Site .
    :Cellar rdfs:subClassOf :Chamber . :Meter rdfs:subClassOf :Fitting . :Tap rdfs:subClassOf :Fitting .
    :Fitting owl:disjointWith :Site . :Tap owl:disjointWith :Meter .
    :contains owl:inverseOf :within . :within a owl:TransitiveProperty .
    :standsIn rdfs:range :Site ; owl:inverseOf :shelters ; owl:propertyChainAxiom ( :standsIn :within ) .
    :adjoins a owl:IrreflexiveProperty, owl:SymmetricProperty .
    :serial a owl:InverseFunctionalProperty . :brand a owl:FunctionalProperty .
    :GasMeter owl:equivalentClass [ owl:intersectionOf ( :Meter [ owl:onProperty :counts ; owl:hasValue :gas ] ) ] .
    [ owl:onProperty :shelters ; owl:someValuesFrom :GasMeter ] rdfs:subClassOf :Vented .
    :Cellar rdfs:subClassOf [ owl:onProperty :shelters ; owl:allValuesFrom :Sealed ]";

/// How many houses come nearest to this many triples, from below.
pub fn houses(size: usize) -> usize {
    (size / HOUSE_TRIPLES).max(1)
}

pub fn estate(size: usize, rng: &mut Rng) -> Graphs {
    let mut premise = vec![ESTATE_SCHEMA.to_owned()];
    for h in 0..houses(size) {
        premise.push(format!(":h{h} a :House"));
        for f in 0..FLOORS {
            premise.push(format!(":h{h}_{f} a :Storey . :h{h} :contains :h{h}_{f}"));
            (0..ROOMS).for_each(|number| premise.extend(room(&format!("{h}_{f}"), number, rng)));
        }
    }
    // Only its serial number says that the thing bought is this meter.
    let h = rng.usize(..houses(size));
    premise.push(format!(":h{h} a :Protected . :crypt a :Cellar ; :within :h{h}_0"));
    premise.push(":old a :Meter ; :standsIn :crypt ; :serial :rare . :bought :serial :rare ; :counts :gas".to_owned());
    let goal = |class: &str| {
        vec![format!(
            "_:m a :{class}, :Sealed ; :standsIn _:h, _:c . _:h a :Protected . _:c a :Cellar, :Vented . :bought :standsIn _:c"
        )]
    };
    [premise, goal("GasMeter"), goal("Tap")]
}

/// A room with a meter and a tap. Every second meter has another name, on a bill.
fn room(floor: &str, number: usize, rng: &mut Rng) -> impl Iterator<Item = String> + use<> {
    let (r, next) = (format!("{floor}_{number}"), (number + 1) % ROOMS);
    let (kind, supply) = (["Cellar", "Chamber", "Chamber"][rng.usize(..3)], ["gas", "water", "power"][rng.usize(..3)]);
    let (brands, cost) = ([rng.u8(..50), rng.u8(..50)], rng.u16(..500));
    let statements = [
        format!(":r{r} a :{kind} ; :within :h{floor} ; :adjoins :r{floor}_{next} ; :called \"{r}\""),
        format!(":m{r} a :Meter ; :standsIn :r{r} ; :counts :{supply} ; :serial :x{r} ; :brand :b{}", brands[0]),
        format!(
            ":t{r} a :Tap ; :standsIn :r{r} ; :serves :r{r} ; :serial :y{r} ; :brand :b{} ; :width {number}",
            brands[1]
        ),
    ];
    statements.into_iter().chain((number % 2 == 1).then(|| format!(":bill{r} :serial :x{r} ; :cost {cost}")))
}

pub fn aliases(size: usize, rng: &mut Rng) -> Graphs {
    let link = |n: usize| format!(":name{n} owl:sameAs :name{next} . :day{n} :precedes :day{next}", next = n + 1);
    let mut premise: Vec<String> = (0..size).map(link).collect();
    rng.shuffle(&mut premise);
    premise.push(format!(":precedes a owl:TransitiveProperty . :name0 :precedes :day0 . :day{size} :precedes :last"));
    [premise, vec![format!(":name{size} :precedes :last")], vec![format!(":last :precedes :name{size}")]]
}
