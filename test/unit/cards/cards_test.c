/* Every set of cards, on every model, is refused with a cause or makes a sound machine. */
#include <string.h>

#include "board/models.h"
#include "cards/cards.h"
#include "suite.h"

static void check_ports(const struct machine *m)
{
    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
        for (size_t i = 0; i < COUNT(d->type->ports); i++)
            for (unsigned n = 0; n < d->type->ports[i].count; n++)
                ck_assert_ptr_eq(m->port[d->type->ports[i].first + n], d);
}

START_TEST(no_two_devices_that_are_fitted_share_a_port)
{
    unsigned sets = 1;
    unsigned built = 0;

    for (size_t i = 0; cards[i]; i++)
        sets *= 2;
    for (unsigned set = 0; set < sets; set++) {
        struct machine_config config = config_standard(models[_i]);
        struct diag diag = {0};

        config.cards |= set;
        if (!config_complete(&config, &diag)) {
            ck_assert_uint_gt(strlen(diag.error), 0);
            continue;
        }

        struct machine *m = config_build(&config);
        check_ports(m);
        machine_destroy(m);
        built++;
    }
    ck_assert(built > 0 && built < sets);
}
END_TEST

START_TEST(a_real_controller_takes_the_place_of_one_that_is_built_in)
{
    struct machine_config config = config_standard(_i ? &nascom4 : &nascom2);
    struct diag diag = {0};

    config.cards |= card_bit("vfc") | card_bit("lucas-fdc");
    ck_assert_int_eq(config_complete(&config, &diag), _i);
    ck_assert_str_eq(diag.error, _i ? "" : "the vfc and lucas-fdc cards both use ports E0 to E4");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_two_devices_that_are_fitted_share_a_port, 0, 3);
    tcase_add_loop_test(tests, a_real_controller_takes_the_place_of_one_that_is_built_in, 0, 2);
}
