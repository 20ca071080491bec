/* Takes the control logic out of a program. A cone is the gates that depend on a few bits that steer, such as a CPU's
 * strobes and upper address, or a counter and an adder's other operand. Following every delay through them takes
 * thousands of gates, but those bits have few combinations, so the code looks the results up in a memo instead. */
#pragma once

#include "engine/cycle/program.h"

/* The program's state must have been placed. */
void bp_program_cut_cones(BpProgram *program);
