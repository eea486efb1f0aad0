//! What every saved form starts with: its algorithm and the version of the format.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::forms::excerpt;

const VERSION: u32 = 1;

const NAME: &str = "Checkpoint";

/// In alphabetical order, so that the state still comes last from a map that sorts its keys.
const FIELDS: [&str; 3] = ["algorithm", "format_version", "state"];

#[derive(Clone, Copy, Deserialize)]
#[serde(field_identifier, rename_all = "snake_case")]
enum Key {
    Algorithm,
    FormatVersion,
    State,
}

pub(super) fn save<S: Serializer>(
    serializer: S,
    algorithm: &'static str,
    state: &impl Serialize,
) -> Result<S::Ok, S::Error> {
    let mut record = serializer.serialize_struct(NAME, FIELDS.len())?;
    record.serialize_field(FIELDS[0], algorithm)?;
    record.serialize_field(FIELDS[1], &VERSION)?;
    record.serialize_field(FIELDS[2], state)?;
    record.end()
}

pub(super) fn load<'de, D: Deserializer<'de>, State: Deserialize<'de>, G>(
    deserializer: D,
    algorithm: &'static str,
    rebuild: impl FnOnce(State) -> Result<G, crate::Error>,
) -> Result<G, D::Error> {
    let envelope = Envelope { algorithm: Algorithm(algorithm), state: PhantomData };
    rebuild(deserializer.deserialize_struct(NAME, &FIELDS, envelope)?)
        .map_err(|error| de::Error::custom(format_args!("invalid {algorithm} checkpoint: {error}")))
}

/// Checks each field as it arrives, so a wrong algorithm is reported before its state is read.
struct Envelope<State> {
    algorithm: Algorithm,
    state: PhantomData<State>,
}

impl<'de, State: Deserialize<'de>> Visitor<'de> for Envelope<State> {
    type Value = State;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a checkpoint of {}, with its algorithm, format_version and state",
            self.algorithm.0
        )
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<State, A::Error> {
        fields.next_element_seed(self.algorithm)?.ok_or_else(|| missing(Key::Algorithm))?;
        check_version(fields.next_element()?.ok_or_else(|| missing(Key::FormatVersion))?)?;
        fields.next_element()?.ok_or_else(|| missing(Key::State))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<State, A::Error> {
        let (mut seen, mut state) = ([false; FIELDS.len()], None);
        while let Some(field) = fields.next_key::<Key>()? {
            if core::mem::replace(&mut seen[field as usize], true) {
                return Err(de::Error::duplicate_field(FIELDS[field as usize]));
            }
            match field {
                Key::Algorithm => fields.next_value_seed(self.algorithm)?,
                Key::FormatVersion => check_version(fields.next_value()?)?,
                Key::State => state = Some(fields.next_value()?),
            }
        }
        match [Key::Algorithm, Key::FormatVersion].into_iter().find(|&f| !seen[f as usize]) {
            Some(field) => Err(missing(field)),
            None => state.ok_or_else(|| missing(Key::State)),
        }
    }
}

fn missing<E: de::Error>(field: Key) -> E {
    E::missing_field(FIELDS[field as usize])
}

fn check_version<E: de::Error>(version: u32) -> Result<(), E> {
    if version == VERSION {
        return Ok(());
    }
    Err(E::custom(format_args!(
        "unknown checkpoint format version {version}: this release reads version {VERSION}"
    )))
}

/// Accepts this name and no other.
#[derive(Clone, Copy)]
struct Algorithm(&'static str);

impl<'de> DeserializeSeed<'de> for Algorithm {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl Visitor<'_> for Algorithm {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the algorithm {:?}", self.0)
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<(), E> {
        if name == self.0 {
            return Ok(());
        }
        let (found, expected) = (excerpt(name), self.0);
        Err(E::custom(format_args!(
            "wrong algorithm: the checkpoint is of {found:?}, not {expected:?}"
        )))
    }
}
