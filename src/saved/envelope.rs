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

// These two stand apart from their callers, or every layer of serde above would optimise them anew.
#[inline(never)]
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

#[inline(never)]
pub(super) fn load<'de, D: Deserializer<'de>, State: Deserialize<'de>, G>(
    deserializer: D,
    algorithm: &'static str,
    rebuild: impl FnOnce(State) -> Result<G, crate::Error>,
) -> Result<G, D::Error> {
    let envelope = Envelope { algorithm: Algorithm(algorithm), state: PhantomData };
    rebuild(deserializer.deserialize_struct(NAME, &FIELDS, envelope)?)
        .map_err(|error| invalid(algorithm, &error))
}

#[cold]
fn invalid<E: de::Error>(algorithm: &str, error: &crate::Error) -> E {
    E::custom(format_args!("invalid {algorithm} checkpoint: {error}"))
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
        check_leading_fields(&mut fields, self.algorithm)?;
        fields.next_element()?.ok_or_else(|| missing(Key::State))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<State, A::Error> {
        let (mut seen, mut state) = ([false; FIELDS.len()], None);
        while check_until_state(&mut fields, self.algorithm, &mut seen)? {
            state = Some(fields.next_value()?);
        }
        state.ok_or_else(|| missing(Key::State))
    }
}

// The checks do not depend on the state's type, so they are compiled once for each format.
#[inline(never)]
fn check_leading_fields<'de, A: SeqAccess<'de>>(
    fields: &mut A,
    algorithm: Algorithm,
) -> Result<(), A::Error> {
    fields.next_element_seed(algorithm)?.ok_or_else(|| missing(Key::Algorithm))?;
    check_version(fields.next_element()?.ok_or_else(|| missing(Key::FormatVersion))?)
}

/// Reads on to the key of the state and returns `true`, or to the end and returns `false`.
#[inline(never)]
fn check_until_state<'de, A: MapAccess<'de>>(
    fields: &mut A,
    algorithm: Algorithm,
    seen: &mut [bool; FIELDS.len()],
) -> Result<bool, A::Error> {
    while let Some(field) = fields.next_key::<Key>()? {
        if core::mem::replace(&mut seen[field as usize], true) {
            return Err(de::Error::duplicate_field(FIELDS[field as usize]));
        }
        match field {
            Key::Algorithm => fields.next_value_seed(algorithm)?,
            Key::FormatVersion => check_version(fields.next_value()?)?,
            Key::State => return Ok(true),
        }
    }
    let absent = [Key::Algorithm, Key::FormatVersion].into_iter().find(|&key| !seen[key as usize]);
    absent.map_or(Ok(false), |key| Err(missing(key)))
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
