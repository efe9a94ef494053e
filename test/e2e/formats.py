"""Files as nascom-formats(5) describes them, made without the program's help."""
import zlib


def nas_line(address, data, total=None, pad="\b\b"):
    total = (address + (address >> 8) + sum(data)) & 255 if total is None else total
    return f"{address:04X} {bytes(data).hex(' ').upper()}" + (f" {total:02X}" if total != "" else "") + pad


def nas_lines(address, data, width=8, **options):
    return [nas_line(address + at, data[at:at + width], **options) for at in range(0, len(data), width)]


def nas(address, data, **options):
    return "\r\n".join(nas_lines(address, data, **options) + [".", ""])


def ihex_record(address, kind, data=b""):
    record = bytes([len(data), address >> 8, address & 255, kind]) + data
    return f":{record.hex().upper()}{-sum(record) & 255:02X}\r\n"


def cas_blocks(address, data):
    blocks = []
    for at in range(0, len(data), 256):
        part = data[at:at + 256]
        header = (address + at).to_bytes(2, "little") + bytes([len(part) & 255, (len(data) - at - 1) // 256])
        blocks.append(b"\0\xff\xff\xff\xff" + header + bytes([sum(header) & 255]) + part
                      + bytes([sum(part) & 255]) + bytes(10))
    return blocks


def cas(address, data):
    return bytes(256) + b"".join(cas_blocks(address, data))


def with_crc(data, crc):
    """The same bytes but for the last four, which are chosen to give that CRC-32."""
    state = crc ^ 0xFFFFFFFF
    for _ in range(32):
        state = (state ^ 0xEDB88320) << 1 | 1 if state & 0x80000000 else state << 1
    return data[:-4] + (state ^ zlib.crc32(data[:-4]) ^ 0xFFFFFFFF).to_bytes(4, "little")
