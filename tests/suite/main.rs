//! The integration tests, as one program so that they link once.

mod declarations;
mod support;

mod abi;
mod adaptive;
mod auto;
mod c_examples;
mod classics;
mod cohesive;
mod command;
mod comparison;
mod distributed;
mod dynamic;
mod dynamic_command;
mod evolving;
mod experiments;
mod generate;
mod glod;
mod guided;
mod guided_command;
mod guided_validation;
mod header;
mod host;
mod invariants;
mod local;
mod methods;
mod networks;
mod outputs;
mod partition;
mod pictures;
mod read;
mod released;
mod report;
mod representative;
mod scale;
mod scores;
