#include "formats/program/source.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

#define BLANKS " \t\f\xC2\xA0"
#define DIGITS "0123456789"

enum {
    LINES_TO_RECOGNISE = 5000,
    LONGEST_KEYWORD = 8,
};

/* Of two ways to read a line, the one that comes first here is taken. */
enum verdict {
    EMPTY,
    CODE,      /* an instruction, data, or an origin */
    DIRECTIVE, /* which a symbol file or BASIC may have too */
    MACRO,     /* the start of a definition */
    UNKNOWN,   /* a word and operands, which may be the use of one */
    OTHER,
    VERDICTS
};

/* Each word stands between spaces. */
static const char code_words[] =
    /* Z80 */
    " ADC ADD AND BIT CALL CCF CP CPD CPDR CPI CPIR CPL DAA DEC DI DJNZ EI EX EXX HALT IM IN INC"
    " IND INDR INI INIR JP JR LD LDD LDDR LDI LDIR NEG NOP OR OTDR OTIR OUT OUTD OUTI POP PUSH RES"
    " RET RETI RETN RL RLA RLC RLCA RLD RR RRA RRC RRCA RRD RST SBC SCF SET SLA SRA SRL SUB XOR"
    /* 8080 */
    " ACI ADI ANA ANI CC CM CMA CMC CMP CNC CNZ CPE CPO CZ DAD DCR DCX HLT INR INX JC JM JMP JNC"
    " JNZ JPE JPO JZ LDA LDAX LHLD LXI MOV MVI ORA ORI PCHL RAL RAR RC RM RNC RNZ RP RPE RPO RZ SBB"
    " SBI SHLD SPHL STA STAX STC SUI XCHG XRA XRI XTHL"
    /* NAS-SYS's calls, and data */
    " RCAL SCAL ORG DB DC DM DS DW DEFB DEFM DEFS DEFW ASCII ASCIZ BYTE WORD INCBIN ";

static const char directives[] =
    " AREA ASEG CSEG DEFC DEFL DSEG ELSE END ENDIF ENDM ENDP ENT ENTRY EQU EXTERN EXTRN GLOBAL"
    " GLOBL IF INCLUDE LOCAL MODULE PROC PUBLIC REPT SECTION TITLE Z80 ";

static const char operators[] = " AND OR XOR NOT MOD SHL SHR HIGH LOW EQ NE LT LE GT GE ";

static bool is_in(const char *list, const char *word, size_t length)
{
    char key[LONGEST_KEYWORD + 3] = " ";

    if (length == 0 || length > LONGEST_KEYWORD)
        return false;
    for (size_t i = 0; i < length; i++)
        key[i + 1] = (char)toupper((uint8_t)word[i]);
    key[length + 1] = ' ';
    return strstr(list, key);
}

static size_t name_length(const char *text)
{
    size_t length = 0;

    while (isalnum((uint8_t)text[length]) || (text[length] && strchr("_.$?@", text[length])))
        length++;
    return length;
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, BLANKS);
}

/* In prose, and in hex text, one word follows another with nothing between them. */
static bool are_operands(const char *text)
{
    bool after_word = false;

    for (text = skip_blanks(text); *text && !strchr(";\"'/", *text); text = skip_blanks(text)) {
        size_t length = name_length(text);
        bool word = length > 0 && !is_in(operators, text, length);

        if ((word && after_word) || *text == '=' || *text == ':')
            return false;
        after_word = word;
        text += MAX(length, 1);
    }
    return true;
}

static enum verdict judge_statement(const char *text)
{
    text += *text == '.';

    size_t length = name_length(text);
    const char *rest = text + length;

    if (!are_operands(rest))
        return OTHER;
    if (is_in(code_words, text, length))
        return CODE;
    if (is_in(" MACRO ", text, length))
        return MACRO;
    return is_in(directives, text, length) ? DIRECTIVE : UNKNOWN;
}

/* After a number, these are BASIC's OUT 4,0 or SET(1,2), or the hex bytes CC, DB or DC. */
static bool is_ambiguous(const char *text)
{
    size_t length = name_length(text);

    if (is_in(" OUT ", text, length))
        return *skip_blanks(text + length) != '(' && strchr(text, ',');
    if (is_in(" SET ", text, length))
        return *skip_blanks(text + length) == '(';
    return length == 2 && !text[strspn(text, BLANKS DIGITS "ABCDEFabcdef")];
}

static enum verdict judge_line(const char *line)
{
    const char *text = skip_blanks(line);
    size_t digits = strspn(text, DIGITS);

    if (digits > 0 && strchr(BLANKS ";", text[digits])) {
        text = skip_blanks(text + digits);
        if (is_ambiguous(text) || is_in(" REM PRINT INPUT DATA READ ", text, name_length(text)))
            return OTHER;
    }
    if (!*text || *text == ';')
        return EMPTY;

    enum verdict verdict = judge_statement(text);
    size_t label = name_length(text);
    if (label == 0)
        return verdict;

    /* The first word may be a label, even if it is spelt like an instruction. */
    const char *rest = skip_blanks(text + label + strspn(text + label, ":"));
    if (!*rest || *rest == ';')
        return text[label] == ':' ? EMPTY : verdict;
    if (text[label] == ':')
        return judge_statement(rest);
    return MIN(verdict, judge_statement(rest));
}

bool source_recognise(const struct bytes *file)
{
    unsigned lines[VERDICTS] = {0};
    struct text text;

    text_open(&text, file->data, file->size);
    for (char *line; text.line < LINES_TO_RECOGNISE && (line = text_next_line(&text));)
        lines[judge_line(line)]++;
    text_close(&text);

    unsigned others = lines[OTHER] + (lines[MACRO] ? 0 : lines[UNKNOWN]);
    return lines[CODE] > 0 && lines[CODE] + lines[DIRECTIVE] + lines[MACRO] > MAX(others, 1);
}
