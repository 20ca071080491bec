/* Tells a run's observers what the domains have logged, in time order: changes of watched nets, and signals. */
#pragma once

#include "engine/cycle/stretch.h"

typedef struct BpTeller BpTeller;

BpTeller *bp_teller_new(BpSim *sim, const BpBuild *build, BpStretchOwner *owner);
void bp_teller_free(BpTeller *teller);

/* A stretch begins at the run's present time. Until it leaves, the teller keeps the run's time and watched nets. */
/* `starts` has the start of a period of each domain. */
void bp_teller_enter(BpTeller *teller, const BpTime *starts);
/* Puts the watched nets back as the event engine left them. An observer may cause this while it is being told. */
void bp_teller_leave(BpTeller *teller);
/* Takes what it tells out of the logs. Returns the time up to which all has been told: `limit`, unless an observer has
 * paused the run or ended the stretch. */
BpTime bp_teller_tell(BpTeller *teller, BpTime limit);
/* After a landing: a blurred change may have come already, and not been told yet; or the reverse. */
void bp_teller_correct(BpTeller *teller);
