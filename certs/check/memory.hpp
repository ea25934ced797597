// How knaphull-check ends when the memory runs out.
#pragma once

namespace knaphull::certs {

/// From now on, an allocation that fails in C++, GMP or FLINT calls `stop`, which must not return.
/// The two libraries cannot pass an exception on, and by themselves would abort.
void on_lack_of_memory(void (*stop)());

}  // namespace knaphull::certs
