/* Locals of each kind. What each show() prints is what "vars" should say on that line. */
void put(char c);
extern int grid[][3];
static int own = 7;

static void show(unsigned value)
{
    for (char i = 0; i < 4; i++, value <<= 4)
        put("0123456789ABCDEF"[value >> 12]);
    put(' ');
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static int deep(int a, int b, int depth)
{
    volatile int sum = a + b;
    show(a);
    show(depth);
    if (depth > 0) {
        int below = deep(b, sum, depth - 1);
        show(below);
        sum += below;
    }
    show(sum);
    return sum;
}

static void blocks(char first, int second)
{
    volatile int x = second;
    show(first);
    {
        volatile int x = 77;
        show(x);
    }
    {
        volatile char y = 5;
        show(y);
    }
    show(x);
}

static void counts(int limit)
{
    static int calls = 40;
    calls++;
    for (int i = 0; i < limit; i++) {
        show(i);
        own += grid[1][i];
    }
    show(calls);
}

static void roomy(long wide, char last)
{
    volatile char pad[20];
    pad[0] = last;
    show(wide);
    show(last);
}

void calls(void)
{
    blocks(9, 300);
    counts(3);
    deep(1, 2, 2);
    roomy(1234, 8);
    show(own);
}
