"""The text of a complete filter in C, which does what `fixed_point_filter` does."""

from string import Template

CODE = Template("""\
#include <stddef.h>
#include <stdint.h>

#define ${NAME}_NUM_TAPS $length
#define ${NAME}_FRACTION_BITS $fraction_bits

static const int32_t $name[${NAME}_NUM_TAPS] = {
$words};

typedef struct {
    int16_t past[${NAME}_NUM_TAPS]; /* a ring of the latest inputs */
    size_t newest;
} ${name}_state;

/* Call it again and again with one state, which starts as all zeros. `out` may be `in`. */
static inline void ${name}_run(${name}_state *state, const int16_t *in, int16_t *out, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        state->newest = (state->newest + 1) % ${NAME}_NUM_TAPS;
        state->past[state->newest] = in[n];

        int64_t sum = 0;
        size_t at = state->newest;
        for (size_t k = 0; k < ${NAME}_NUM_TAPS; k++) {
            sum += (int64_t)$name[k] * state->past[at];
            at = (at == 0 ? ${NAME}_NUM_TAPS : at) - 1;
        }

        /* Round down. C leaves the shift of a negative number to the compiler. */
        sum = sum < 0 ? ~(~sum >> ${NAME}_FRACTION_BITS) : sum >> ${NAME}_FRACTION_BITS;
        out[n] = (int16_t)(sum > INT16_MAX ? INT16_MAX : sum < INT16_MIN ? INT16_MIN : sum);
    }
}
""")
