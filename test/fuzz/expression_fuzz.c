#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct session *s;
    struct bytes text = fuzz_bytes(data, size);
    int64_t value;

    s = s ? s : fuzz_session(0x40);

    struct expression *e = expression_parse(bytes_text(&text), &s->debugger.names, &s->diag);
    if (e && expression_value(e, s->machine, &value, &s->diag)) {
        expression_explain(e, s->machine, &text);
        value_append(&text, value);
    }
    expression_free(e);
    bytes_free(&text);
    return 0;
}
