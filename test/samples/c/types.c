/* A variable of each type. With calls.c, build.sh makes types.ihx and types.cdb of it. */
struct flags {
    unsigned a : 3;
    signed int b : 5;
    unsigned c : 10;
};
union word {
    long whole;
    unsigned char bytes[4];
};
struct node {
    struct node *next;
    char name[6];
    int score;
};
void calls(void);

signed char tiny = -5;
unsigned char byte = 200;
int small = -30000;
unsigned int wide = 60000;
long big = -2000000000;
unsigned long bigger = 4000000000;
long long biggest = -5000000000;
_Bool truth = 1;
float ratio = 0.1;
int grid[2][3] = {{1, 2, 3}, {4, 5, -6}};
char text[8] = "A\"B\n";
unsigned char blank[40] = {0};
struct flags flags = {5, -3, 1000};
union word word = {0x01020304};
struct node nodes[2] = {{&nodes[1], "ADA", 30}, {0, "BOB", 10}};
char *greeting = "HELLO";
void (*action)(void) = calls;
static int own = 1;

int main(void)
{
    own++;
    action();
    nodes[1].score = 0x100;
    return own;
}
