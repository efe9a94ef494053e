# Decimal bytes in, hex text for address 1000 out. The last line is filled up with zeros.

{
    for (i = 1; i <= NF; i++)
        byte[count++] = $i
}

END {
    for (at = 0; at < count; at += 8) {
        address = 4096 + at
        sum = address + int(address / 256)
        printf "%04X", address
        for (i = at; i < at + 8; i++) {
            printf " %02X", byte[i]
            sum += byte[i]
        }
        printf " %02X\b\b\r\n", sum % 256
    }
    printf ".\r\n"
}
