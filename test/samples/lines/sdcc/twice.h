static char twice(char c)
{
    return c * 2;
}
